//! Starts each engine's WebDriver server.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Chromium,
    Firefox,
    WebKit,
}

impl Engine {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn named(name: &str) -> Self {
        let mut all = [Self::Chromium, Self::Firefox, Self::WebKit].into_iter();
        all.find(|engine| engine.name() == name).expect("use chromium, firefox or webkit")
    }

    pub(crate) fn capabilities(self) -> Value {
        match self {
            Self::Chromium => json!({
                "goog:chromeOptions": { "args": chromium_arguments() },
            }),
            Self::Firefox => json!({
                "moz:firefoxOptions": {
                    "args": ["-headless"],
                    "prefs": {
                        // Under its driver, Firefox needs these two for the back/forward cache.
                        "browser.sessionhistory.max_total_viewers": 4,
                        "docshell.shistory.bfcache.allow_unload_listeners": true,
                        "dom.navigation.navigationRateLimit.count": 0,
                        "dom.navigation.locationChangeRateLimit.count": 0,
                    },
                },
            }),
            Self::WebKit => json!({}),
        }
    }
}

pub fn chromium_arguments() -> Vec<&'static str> {
    let mut arguments = vec![
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        // Each test opens a tab, and these would start processes that it never uses.
        "--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup",
        // The monkey and the benchmarks navigate faster than Chromium allows.
        "--disable-ipc-flooding-protection",
    ];
    // Chromium won't start its sandbox as root.
    if std::fs::metadata("/proc/self").is_ok_and(|process| process.uid() == 0) {
        arguments.push("--no-sandbox");
    }
    arguments
}

/// Ends, with all that it started, when dropped.
struct Process(Child);

impl Process {
    fn start(command: &mut Command) -> Self {
        let child = command.process_group(0).spawn();
        Self(child.unwrap_or_else(|error| panic!("can't start {command:?}: {error}")))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = Command::new("sh").arg("-c").arg(format!("kill -TERM -{}", self.0.id())).status();
        let _ = self.0.wait();
    }
}

pub(crate) struct Driver {
    pub(crate) url: String,
    error_lines: Receiver<String>,
    _processes: Vec<Process>,
}

impl Driver {
    pub(crate) fn start(engine: Engine) -> Self {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let mut processes = Vec::new();
        let mut command = Command::new(match engine {
            Engine::Chromium => "chromedriver",
            Engine::Firefox => "geckodriver",
            Engine::WebKit => "WebKitWebDriver",
        });
        if engine == Engine::Firefox {
            command.arg("--websocket-port=0");
        }
        if engine == Engine::WebKit {
            let (screen, display) = virtual_screen();
            command.env("DISPLAY", display).env("GDK_BACKEND", "x11");
            processes.push(screen);
        }
        command.arg(format!("--port={port}")).stdout(Stdio::null()).stderr(Stdio::piped());
        let mut driver = Process::start(&mut command);
        let errors = BufReader::new(driver.0.stderr.take().unwrap()).split(b'\n');
        let (sender, error_lines) = mpsc::channel();
        std::thread::spawn(move || {
            let mut lines = errors.map_while(Result::ok);
            lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into_owned()))
        });
        processes.insert(0, driver);

        let deadline = Instant::now() + Duration::from_secs(60);
        while !answers(port).unwrap_or(false) {
            assert!(Instant::now() < deadline, "the driver for {engine:?} didn't start");
            std::thread::sleep(Duration::from_millis(20));
        }
        Self { url: format!("http://127.0.0.1:{port}"), error_lines, _processes: processes }
    }

    /// What the driver and its browser have written to standard error since the last call.
    pub(crate) fn take_errors(&self) -> Vec<String> {
        self.error_lines.try_iter().collect()
    }
}

/// A connection alone proves nothing: a process that another thread is starting may still hold the
/// listener that chose the port.
fn answers(port: u16) -> io::Result<bool> {
    let (mut stream, mut start) = (TcpStream::connect(("127.0.0.1", port))?, [0; 5]);
    stream.set_read_timeout(Some(Duration::from_secs(5)))?;
    stream
        .write_all(format!("GET /status HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\n\r\n").as_bytes())?;
    stream.read_exact(&mut start)?;
    Ok(&start == b"HTTP/")
}

/// WebKitGTK has no headless mode.
fn virtual_screen() -> (Process, String) {
    let arguments = ["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"];
    let mut screen = Process::start(
        Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).stderr(Stdio::null()),
    );
    let mut number = String::new();
    BufReader::new(screen.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
    (screen, format!(":{}", number.trim()))
}
