//! Passes text between JavaScript and `algebroid_notation::page`. The module imports a clock and these three
//! functions, so a program that it runs can do nothing but compute.

#![cfg(target_family = "wasm")]

use std::cell::RefCell;
use std::sync::Arc;

use algebroid_notation::page::{Notes, Page};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Each reads so many bytes of UTF-8 from this module's memory before it returns.
    safe fn note(text: *const u8, length: usize);
    safe fn answer(text: *const u8, length: usize);
    safe fn fault(text: *const u8, length: usize);
}

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static PAGE: RefCell<Page> = RefCell::default();
}

fn send(import: extern "C" fn(*const u8, usize), text: &dyn ToString) {
    let text = text.to_string();
    import(text.as_ptr(), text.len());
}

/// Where to write a request of this many bytes.
#[unsafe(no_mangle)]
pub extern "C" fn room_for(length: usize) -> *mut u8 {
    REQUEST.with_borrow_mut(|request| {
        *request = vec![0; length];
        request.as_mut_ptr()
    })
}

/// Answers the request. A panic cannot be caught here: it is told to `fault`, and the instance is then of no more use.
#[unsafe(no_mangle)]
pub extern "C" fn respond() {
    std::panic::set_hook(Box::new(|panic| send(fault, panic)));
    let notes: Notes = Arc::new(|value| send(note, &value));
    let request = REQUEST.take();
    send(answer, &PAGE.with_borrow_mut(|page| page.answer(&String::from_utf8_lossy(&request), &notes)));
}
