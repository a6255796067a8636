//! Empty. `zmq-sys` 0.12 never calls `system-deps`, which would bring a TOML parser and a dozen crates into the build.
