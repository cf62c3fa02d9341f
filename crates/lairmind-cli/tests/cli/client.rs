//! A server under test, and a client that does what the web page does.

use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tungstenite::client::IntoClientRequest;
use tungstenite::{Message, WebSocket};

/// Asks until the answer has those words.
#[track_caller]
pub fn wait_for(words: &str, mut ask: impl FnMut() -> String) {
    let end = Instant::now() + Duration::from_secs(25);
    while let Some(text) = Some(ask()).filter(|text| !text.contains(words)) {
        assert!(Instant::now() < end, "`{words}` never showed in\n{text}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

/// The whole answer, with its status line.
pub fn http_get(address: &str, path: &str) -> String {
    let (mut stream, mut text) = (TcpStream::connect(address).unwrap(), String::new());
    write!(stream, "GET {path} HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\n\r\n").unwrap();
    stream.read_to_string(&mut text).map(|_| text).unwrap()
}

pub struct Server {
    pub child: Child,
    pub ssh_port: String,
    pub web: String,
    log: tempfile::NamedTempFile,
}

impl Server {
    /// It listens on loopback, at ports that the system picks.
    pub fn start(mut command: Command) -> Self {
        let log = tempfile::NamedTempFile::new().unwrap();
        let mut child = command
            .args(["--ssh", "0", "--web", "0"])
            .stdout(Stdio::piped())
            .stderr(log.reopen().unwrap())
            .spawn()
            .unwrap();
        let lines: Vec<String> =
            BufReader::new(child.stdout.take().unwrap()).lines().take(4).map(Result::unwrap).collect();
        let ssh_port = lines[2].split_whitespace().nth(3).unwrap().into();
        Self { child, ssh_port, web: lines[3].split('/').nth(2).unwrap().into(), log }
    }

    #[track_caller]
    pub fn expect_log(&self, words: &str) {
        wait_for(words, || {
            let (mut file, mut text) = (self.log.as_file(), String::new());
            file.rewind().and_then(|()| file.read_to_string(&mut text)).map(|_| text).unwrap()
        });
    }

    pub fn open(&self, headers: &[(&'static str, &str)]) -> Option<Client> {
        let mut request = format!("ws://{}/socket", self.web).into_client_request().unwrap();
        headers
            .iter()
            .for_each(|(name, value)| _ = request.headers_mut().insert(*name, value.parse().unwrap()));
        let stream = TcpStream::connect(&self.web).unwrap();
        stream.set_nodelay(true).unwrap();
        let config = tungstenite::protocol::WebSocketConfig::default().read_buffer_size(4096);
        Some(Client {
            socket: tungstenite::client::client_with_config(request, stream, Some(config)).ok()?.0,
            rows: vec![],
            last: Value::Null,
            token: String::new(),
            is_open: true,
            own_cell: None,
            close_code: None,
        })
    }

    pub fn log_in(&self, name: &str, password: &str) -> Client {
        let mut client = self.open(&[]).unwrap();
        client.send(&json!({ "name": name, "password": password }));
        client
    }

    pub fn newcomer(&self, name: &str) -> Client {
        self.newcomer_by(name, "a")
    }

    pub fn newcomer_by(&self, name: &str, keys: &str) -> Client {
        let mut client = self.log_in(name, "open sesame");
        client.expect("What are you").press(keys).expect("the warrior");
        client
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

pub struct Client {
    pub socket: WebSocket<TcpStream>,
    pub rows: Vec<Vec<char>>,
    pub last: Value,
    pub token: String,
    pub is_open: bool,
    /// The column and row of its own hero.
    pub own_cell: Option<(usize, usize)>,
    pub close_code: Option<u16>,
}

impl Client {
    pub fn send(&mut self, message: &Value) -> &mut Self {
        self.is_open &= self.socket.send(Message::text(message.to_string())).is_ok();
        self
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            let named =
                [('\r', "Enter"), ('\t', "Tab"), ('\x1b', "Escape")].into_iter().find(|it| it.0 == key);
            self.send(&json!({ "key": named.map_or(key.to_string(), |it| it.1.into()) }));
        }
        self
    }

    /// Takes one message, if one comes in time.
    pub fn read(&mut self, until: Instant) -> bool {
        let text = loop {
            self.socket
                .get_ref()
                .set_read_timeout(Some(
                    until.saturating_duration_since(Instant::now()).max(Duration::from_micros(50)),
                ))
                .unwrap();
            match self.socket.read() {
                Ok(Message::Text(text)) => break text,
                Ok(Message::Close(frame)) => self.close_code = frame.map(|frame| frame.code.into()),
                Ok(_) => {}
                Err(error) => {
                    self.is_open &= matches!(error, tungstenite::Error::Io(error) if matches!(error.kind(), std::io::ErrorKind::WouldBlock | std::io::ErrorKind::TimedOut));
                    return false;
                }
            }
        };
        self.last = serde_json::from_str(&text).unwrap();
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        self.last["token"].as_str().into_iter().for_each(|token| self.token = token.into());
        if let Some(size) = self.last["size"].as_array() {
            self.rows = vec![vec![' '; number(&size[0])]; number(&size[1])];
        }
        for run in self.last["runs"].as_array().into_iter().flatten() {
            if run[2] == "@" && number(&run[4]) & 8 != 0 {
                self.own_cell = Some((number(&run[0]), number(&run[1])));
            }
            run[2]
                .as_str()
                .unwrap()
                .chars()
                .zip(number(&run[0])..)
                .for_each(|(letter, x)| self.rows[number(&run[1])][x] = letter);
        }
        true
    }

    pub fn screen(&self) -> String {
        self.rows.iter().flat_map(|row| row.iter().chain(&['\n'])).chain(&[' ']).collect::<String>()
            + self.last["farewell"].as_str().unwrap_or_default()
    }

    #[track_caller]
    pub fn expect(&mut self, words: &str) -> &mut Self {
        let end = Instant::now() + Duration::from_secs(25);
        while !self.screen().contains(words) {
            assert!(self.read(end), "`{words}` never showed on\n{}", self.screen());
        }
        self
    }
}
