//! Takes the place of the `zeromq-src` crate in the build script of `zmq-sys`.
//!
//! That crate compiles libzmq file by file, and reads the same headers 120 times. Here the same sources are one
//! unit, which is several times faster and lets `whole_messages.hpp` add the limit that libzmq lacks.

use std::convert::Infallible;
use std::path::{Path, PathBuf};
use std::{env, fs};

const PLATFORM: &str = include_str!("platform.hpp");
const WHOLE_MESSAGES: &str = include_str!("whole_messages.hpp");
/// The file that `whole_messages.hpp` includes.
const ENGINE: &str = "zmtp_engine.cpp";
/// What the names of the WebSocket transport's files start with. They alone do not leave themselves out when unused.
const WEBSOCKETS: [&str; 2] = ["ws_", "wss_"];

/// The part of the crate's interface that `zmq-sys` calls.
#[derive(Default)]
pub struct Build;

impl Build {
    pub fn new() -> Build {
        Build
    }

    pub fn with_libsodium(&mut self, _: Option<Infallible>) -> &mut Build {
        self
    }

    pub fn build(&mut self) {
        let (libzmq, out) = (sources(), PathBuf::from(variable("OUT_DIR")));
        let unit = out.join("libzmq.cpp");
        fs::write(out.join("platform.hpp"), PLATFORM).expect("the build folder is writable");
        fs::write(&unit, one_unit(&libzmq.join("src"))).expect("the build folder is writable");

        let mut compiler = cc::Build::new();
        compiler.cpp(true).std("c++14").warnings(false).include(&out).include(libzmq.join("src")).file(unit);
        if variable("CARGO_CFG_TARGET_ENV") == "msvc" {
            compiler.flag("/EHsc").flag("/bigobj");
        }
        let is_static = has_static_runtime(&compiler);
        if is_static {
            compiler.cpp_link_stdlib(None);
        }
        compiler.compile("zmq");
        if is_static {
            println!("cargo:rustc-link-lib=static:-bundle=stdc++");
        }

        if variable("CARGO_CFG_TARGET_OS") == "windows" {
            cc::Build::new().warnings(false).file(libzmq.join("external/wepoll/wepoll.c")).compile("wepoll");
            for library in ["ws2_32", "iphlpapi", "advapi32"] {
                println!("cargo:rustc-link-lib={library}");
            }
        }
    }
}

/// GCC's C++ library is linked in where it can be. Loading it would slow every start, and Windows does not have it.
fn has_static_runtime(compiler: &cc::Build) -> bool {
    let tool = compiler.get_compiler();
    let found = || tool.to_command().arg("-print-file-name=libstdc++.a").output();
    // The name comes back as it was if there is no such file.
    tool.is_like_gnu()
        && !tool.is_like_clang()
        && found().is_ok_and(|found| Path::new(String::from_utf8_lossy(&found.stdout).trim()).is_absolute())
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("Cargo sets {name} for a build script"))
}

/// The crate with the sources does not say where it is. Cargo unpacks or vendors it beside `zmq-sys`.
fn sources() -> PathBuf {
    let zmq_sys = PathBuf::from(variable("CARGO_MANIFEST_DIR"));
    ["zeromq-src-0.3.6+4.3.5", "zeromq-src"]
        .into_iter()
        .map(|name| zmq_sys.with_file_name(name).join("vendor"))
        .find(|folder| folder.is_dir())
        .unwrap_or_else(|| panic!("the crate zeromq-src 0.3.6 is not beside {}", zmq_sys.display()))
}

fn one_unit(folder: &Path) -> String {
    let mut names: Vec<String> = fs::read_dir(folder)
        .expect("the sources are readable")
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        .filter(|name| name.ends_with(".cpp") && name != ENGINE)
        .filter(|name| !WEBSOCKETS.iter().any(|start| name.starts_with(start)))
        .collect();
    names.sort();
    let includes: String = names.iter().map(|name| format!("#include \"{name}\"\n")).collect();
    includes + WHOLE_MESSAGES
}
