//! The prompt, on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use nix::pty::{Winsize, openpty};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::command_line::ENDLESS;
use crate::support::command;

struct Terminal {
    child: Child,
    keys: File,
    screen: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Terminal {
    fn open(history: &Path) -> Terminal {
        let pty = openpty(&Winsize { ws_row: 40, ws_col: 120, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap();
        let end = || pty.slave.try_clone().unwrap();
        let child = command()
            .env("TERM", "xterm")
            .env("ALGEBROID_HISTORY", history)
            .stdin(end())
            .stdout(end())
            .stderr(end())
            .spawn();
        let (keys, (sender, screen)) = (File::from(pty.master), channel());
        let mut output = keys.try_clone().unwrap();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = output.read(&mut buffer) {
                sender.send(buffer[..count].to_vec()).ok();
            }
        });
        let mut terminal = Terminal { child: child.unwrap(), keys, screen, unread: Vec::new() };
        terminal.expect("> ");
        terminal
    }

    fn expect(&mut self, text: &str) {
        // A progress line keeps coming, so the wait is for all of it.
        let deadline = Instant::now() + Duration::from_secs(60);
        loop {
            if let Some(at) = self.unread.windows(text.len()).position(|window| window == text.as_bytes()) {
                self.unread.drain(..at + text.len());
                return;
            }
            let more = self.screen.recv_timeout(deadline.saturating_duration_since(Instant::now()));
            self.unread
                .extend(more.unwrap_or_else(|_| panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unread))));
        }
    }

    fn press(&mut self, keys: &str) {
        self.keys.write_all(keys.as_bytes()).unwrap();
    }

    fn converse(&mut self, keys: &str, answer: &str) {
        self.press(keys);
        self.expect(answer);
        self.expect("> ");
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

#[test]
fn a_conversation() {
    let folder = tempfile::tempdir().unwrap();
    let history = folder.path().join("history");
    let mut terminal = Terminal::open(&history);
    terminal.converse("C = curve((t^4,\rt^6 + t^7)); answer = v(y^2 -\rx^3); answer\r", "13\r\n");
    terminal.converse("tjur\t(C) + ans\t\r", "27\r\n");
    terminal.converse("answer = 1/0\r", "division by zero");
    terminal.converse("v(x\r\r", "never closed");
    terminal.press("abandoned\x03");
    terminal.expect("\r\n");
    terminal.expect("> ");

    terminal.press(&format!("kept = 100; {ENDLESS}\r"));
    terminal.expect("line 1: ");
    // The terminal does not control the process, so its Ctrl-C is sent directly.
    kill(Pid::from_raw(terminal.child.id() as i32), Signal::SIGINT).unwrap();
    terminal.converse("", "the computation was stopped");
    terminal.converse("kept + answer\r", "113\r\n");
    terminal.converse("6 * 7\r", "42\r\n");
    terminal.press("\x04");
    assert!(terminal.child.wait().unwrap().success());

    Terminal::open(&history).converse("\x1b[A\r", "42\r\n");
}

#[test]
fn strata_appear_while_the_work_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(&folder.path().join("history"));
    terminal.converse("param a, b, c, p, q, r, s; 6 * 7\r", "42\r\n");
    // The generic member is smooth, and the strata within a = 0 are out of reach.
    terminal.press("Y = t^44 + b t^46 + c t^47 + p t^48 + q t^49 + r t^50 + s t^51; ");
    terminal.press("strata(differentials(curve((a t + t^43, Y))))\r");
    terminal.expect("found {1} + Gamma  unless a = 0");
    kill(Pid::from_raw(terminal.child.id() as i32), Signal::SIGINT).unwrap();
    terminal.converse("", "the computation was stopped");
}
