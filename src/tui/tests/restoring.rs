//! A panic keeps the work and gives the terminal back. The test program runs itself on a pseudo-terminal to see that.
#![cfg(unix)]

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::Bench;
use crate::store::Store;
use crate::tui::abilities::Colours;
use crate::tui::app::Action;
use crate::tui::terminal::run_app;

const AS_CHILD: &str = "DELTAHAT_TEST_PANICS";

#[test]
fn a_panic_restores_the_terminal_before_it_is_reported() {
    if let Some(home) = std::env::var_os(AS_CHILD) {
        color_eyre::install().unwrap();
        let mut bench = Bench::with("a*");
        bench.app.store = Store::within(home.as_ref());
        let _ = run_app(&mut bench.app, Colours::Direct, |app, _, _| {
            app.update(Action::Paste("bbab".to_owned()));
            panic!("on purpose")
        });
    }
    let mut bench = Bench::new();
    let pair = native_pty_system().openpty(PtySize { rows: 100, ..PtySize::default() }).unwrap();
    let cooked = pair.master.get_termios().unwrap().local_flags;
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["a_panic_restores_the_terminal", "--nocapture"]);
    command.env(AS_CHILD, bench.home.path());
    command.env("RUST_BACKTRACE", "0");
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let mut bytes = Vec::new();
    // Reading ends in an error once the other side has closed.
    let _ = pair.master.try_clone_reader().unwrap().read_to_end(&mut bytes);
    assert!(!child.wait().unwrap().success());

    let mut parser = vt100::Parser::new(100, 80, 0);
    parser.process(&bytes);
    assert!(String::from_utf8_lossy(&bytes).contains("\x1b[?1049h"));
    assert!(
        !parser.screen().alternate_screen() && parser.screen().contents().contains("on purpose")
    );
    assert_eq!(pair.master.get_termios().unwrap().local_flags, cooked);
    assert!(bench.restart().shows("Recover your work?").keys("r").source().contains("bbab"));
}
