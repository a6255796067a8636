//! `algebroid install`: tells Jupyter where this program is. The wheel registers the same files by itself.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::{Value, json};

const KERNEL: &str = include_str!("../python/data/data/share/jupyter/kernels/algebroid/kernel.json");
const LOGO: &str = include_str!("../python/data/data/share/jupyter/kernels/algebroid/logo-svg.svg");
const EXTENSION: &str = include_str!("../python/data/data/share/jupyter/labextensions/algebroid/package.json");
const FILE_TYPE: &str = include_str!("../python/data/data/share/jupyter/labextensions/algebroid/static/file-type.js");
const LANGUAGE_SERVER: &str = include_str!("../python/algebroid_launcher/language-server.json");

#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Place {
    /// For your account, in every Python environment (the default)
    #[arg(long)]
    user: bool,
    /// For the active Python environment
    #[arg(long)]
    sys_prefix: bool,
    /// For the Python environment in this folder
    #[arg(long, value_name = "FOLDER")]
    prefix: Option<PathBuf>,
}

pub fn run(place: &Place) -> Result<(), String> {
    let prefix = if place.sys_prefix { Some(active_environment()?) } else { place.prefix.clone() };
    let (data, config) = match prefix {
        Some(prefix) => (prefix.join("share").join("jupyter"), prefix.join("etc").join("jupyter")),
        None => user_folders()?,
    };
    let program = env::current_exe().map_err(|error| format!("cannot find this program's own path: {error}"))?;
    let program = program.to_str().ok_or("Jupyter cannot start a program whose path is not Unicode")?;

    let kernel = data.join("kernels").join("algebroid");
    write(
        &kernel,
        "kernel.json",
        &format!("{:#}\n", started_by(KERNEL, json!([program, "kernel", "{connection_file}"]))),
    )?;
    write(&kernel, "logo-svg.svg", LOGO)?;
    println!("Installed the kernel in {}", kernel.display());

    let servers = config.join("jupyter_server_config.d");
    let entry = started_by(LANGUAGE_SERVER, json!([program, "lsp"]));
    let settings = json!({ "LanguageServerManager": { "language_servers": { "algebroid": entry } } });
    write(&servers, "algebroid.json", &format!("{settings:#}\n"))?;
    println!("Registered the language server in {}", servers.display());

    let extension = data.join("labextensions").join("algebroid");
    write(&extension, "package.json", EXTENSION)?;
    write(&extension.join("static"), "file-type.js", FILE_TYPE)?;
    println!("Declared .curve files to JupyterLab in {}", extension.display());
    Ok(())
}

fn started_by(entry: &str, command: Value) -> Value {
    let mut entry: Value = serde_json::from_str(entry).expect("the bundled entries are JSON");
    entry["argv"] = command;
    entry
}

fn write(folder: &Path, name: &str, content: &str) -> Result<(), String> {
    let path = folder.join(name);
    let written = fs::create_dir_all(folder).and_then(|()| fs::write(&path, content));
    written.map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// `sys.prefix` of the Python that the user's shell would start.
fn active_environment() -> Result<PathBuf, String> {
    let ask = |python: &str| {
        let output = Command::new(python).args(["-X", "utf8", "-c", "import sys; print(sys.prefix)"]).output().ok()?;
        let prefix = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
        Some(PathBuf::from(prefix.trim_end_matches(['\r', '\n'])))
    };
    variable("VIRTUAL_ENV")
        .or_else(|| variable("CONDA_PREFIX"))
        .or_else(|| ["python3", "python"].into_iter().find_map(ask))
        .ok_or_else(|| "no Python environment is active; name one with --prefix".into())
}

/// The data and configuration folders that `jupyter --paths` lists for a user.
fn user_folders() -> Result<(PathBuf, PathBuf), String> {
    let config = match variable("JUPYTER_CONFIG_DIR") {
        Some(config) => config,
        None if uses_platform_folders() => platform_folder("XDG_CONFIG_HOME", ".config")?,
        None => home()?.join(".jupyter"),
    };
    let data = match variable("JUPYTER_DATA_DIR") {
        Some(data) => data,
        None if uses_platform_folders() => platform_folder("XDG_DATA_HOME", ".local/share")?,
        None if cfg!(windows) => {
            variable("APPDATA").map_or_else(|| config.join("data"), |folder| folder.join("jupyter"))
        }
        None if cfg!(target_os = "macos") => home()?.join("Library/Jupyter"),
        None => match variable("XDG_DATA_HOME") {
            Some(folder) => folder.join("jupyter"),
            None => home()?.join(".local/share/jupyter"),
        },
    };
    Ok((data, config))
}

fn home() -> Result<PathBuf, String> {
    env::home_dir().ok_or_else(|| "cannot find your home folder; name a place with --prefix".into())
}

/// Jupyter takes any other value for yes, even an empty one.
fn uses_platform_folders() -> bool {
    let means_no =
        |value: &OsStr| ["no", "n", "false", "off", "0", "0.0"].iter().any(|no| value.eq_ignore_ascii_case(no));
    env::var_os("JUPYTER_PLATFORM_DIRS").is_some_and(|value| !means_no(&value))
}

/// Jupyter's folder as the Python package `platformdirs` chooses it.
fn platform_folder(xdg_variable: &str, xdg_default: &str) -> Result<PathBuf, String> {
    let name = if cfg!(any(windows, target_os = "macos")) { "Jupyter" } else { "jupyter" };
    let parent = if cfg!(windows) {
        dirs::data_local_dir().ok_or("cannot find your local data folder; name a place with --prefix")?
    } else if let Some(folder) = variable(xdg_variable).filter(|folder| folder.is_absolute()) {
        folder
    } else {
        home()?.join(if cfg!(target_os = "macos") { "Library/Application Support" } else { xdg_default })
    };
    Ok(parent.join(name))
}
