//! One SSH connection. It offers the game, and refuses everything else.

use std::net::IpAddr;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use russh::server::{Auth, ChannelOpenHandle, Handler, Msg, Session, VerifiedPublicKey};
use russh::{Channel, ChannelId, ChannelWriteHalf, Pty};
use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::timeout;

use super::keys::Decoder;
use crate::accounts::Proof;
use crate::hub::{Display, Format, Frame, Input};
use crate::link::Link;
use crate::store::Account;
use crate::{Lobby, limits};

type Handled<T = ()> = Result<T, russh::Error>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    LoggingIn,
    Playing,
    Over,
}

pub struct Visit {
    lobby: Arc<Lobby>,
    from: IpAddr,
    progress: watch::Sender<Progress>,
    /// Why not, for a name that can never log in.
    account: Option<Result<Account, &'static str>>,
    /// A key that it proved it holds, and that did not open the account.
    new_key: Option<String>,
    channel: Option<ChannelWriteHalf<Msg>>,
    has_had_channel: bool,
    size: Option<(u32, u32)>,
    format: Format,
    decoder: Decoder,
    link: Option<Arc<Mutex<Link>>>,
}

async fn relay(
    channel: ChannelWriteHalf<Msg>,
    mut frames: mpsc::Receiver<Frame>,
    progress: watch::Sender<Progress>,
) {
    let write = async |bytes: Vec<u8>| {
        timeout(limits::TIME_TO_READ, channel.data_bytes(bytes)).await.is_ok_and(|sent| sent.is_ok())
    };
    let mut next = Some(Frame::Screen(b"\x1b[?1049h\x1b[?25l".into()));
    while let Some(frame) = next {
        next = match frame {
            Frame::Screen(bytes) => {
                if write(bytes).await {
                    frames.recv().await
                } else {
                    None
                }
            }
            Frame::Farewell(why, _) => {
                write(format!("\x1b[0m\x1b[?25h\x1b[?1049l{why}\r\n").into()).await;
                let _ = timeout(limits::TIME_TO_READ, async {
                    (channel.exit_status(0).await, channel.eof().await, channel.close().await)
                })
                .await;
                None
            }
        };
    }
    progress.send_replace(Progress::Over);
}

impl Visit {
    pub fn new(lobby: Arc<Lobby>, from: IpAddr) -> (Self, watch::Receiver<Progress>) {
        let (progress, watcher) = watch::channel(Progress::LoggingIn);
        (
            Self {
                lobby,
                from,
                progress,
                account: None,
                new_key: None,
                channel: None,
                has_had_channel: false,
                size: None,
                format: Format::Ansi,
                decoder: Decoder::default(),
                link: None,
            },
            watcher,
        )
    }

    async fn try_proof(&mut self, name: &str, proof: Proof) -> Handled<Auth> {
        self.account = self.lobby.accounts.log_in(name, proof, self.from).await.ok().map(Ok);
        Ok(if self.account.is_some() {
            Auth::Accept
        } else {
            Auth::Reject { proceed_with_methods: Some(super::methods()), partial_success: false }
        })
    }

    fn turn_away(&mut self, channel: ChannelId, why: &str, session: &mut Session) -> Handled {
        self.progress.send_replace(Progress::Over);
        self.channel = None;
        session.channel_success(channel)?;
        session.extended_data(channel, 1, format!("{why}\r\n").into_bytes())?;
        session.exit_status_request(channel, 1)?;
        session.close(channel)
    }

    fn send(&mut self, inputs: impl IntoIterator<Item = Input>, session: &mut Session) -> Handled {
        let Some(shared) = &self.link else { return Ok(()) };
        let mut link = shared.lock().unwrap_or_else(PoisonError::into_inner);
        inputs.into_iter().for_each(|input| link.send(input));
        if link.wants_ping() {
            let ((reply, answer), link, asked) = (oneshot::channel(), Arc::downgrade(shared), Instant::now());
            session.send_ping(reply)?;
            tokio::spawn(async move {
                if let Ok(Ok(())) = timeout(limits::TIME_TO_READ, answer).await
                    && let Some(link) = link.upgrade()
                {
                    link.lock().unwrap_or_else(PoisonError::into_inner).measured(asked.elapsed());
                }
            });
        }
        Ok(())
    }
}

// Forwarding, X11 and agents are refused by the trait's own defaults.
impl Handler for Visit {
    type Error = russh::Error;

    async fn authentication_banner(&mut self) -> Handled<Option<String>> {
        Ok(Some("Lairmind. A new name is claimed by your key, or by the password (6 or more characters) that you give now.\r\nA name that is taken needs its own key or password.\r\n".into()))
    }

    /// SSH cannot say why a login failed, so an unfit name is let as far as being told.
    async fn auth_none(&mut self, name: &str) -> Handled<Auth> {
        self.account = lairmind_game::check_name(name).err().map(Err);
        Ok(if self.account.is_some() {
            Auth::Accept
        } else {
            Auth::Reject { proceed_with_methods: Some(super::methods()), partial_success: false }
        })
    }

    async fn auth_password(&mut self, name: &str, password: &str) -> Handled<Auth> {
        self.try_proof(name, Proof::Password(password.into())).await
    }

    async fn auth_publickey(&mut self, name: &str, key: VerifiedPublicKey<'_>) -> Handled<Auth> {
        let fingerprint = super::fingerprint(key.public_key);
        let answer = self.try_proof(name, Proof::Key(fingerprint.clone())).await;
        self.new_key = self.new_key.take().or(Some(fingerprint)).filter(|_| self.account.is_none());
        answer
    }

    async fn channel_open_session(
        &mut self,
        channel: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Handled {
        if !std::mem::replace(&mut self.has_had_channel, true) {
            self.channel = Some(channel.split().1);
            reply.accept().await;
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        _: &str,
        width: u32,
        height: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Handled {
        self.size = Some((width, height));
        session.channel_success(channel)
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        value: &str,
        session: &mut Session,
    ) -> Handled {
        if name == "NO_COLOR" && !value.is_empty() {
            self.format = Format::AnsiWithoutColour;
        }
        session.channel_success(channel)
    }

    async fn shell_request(&mut self, id: ChannelId, session: &mut Session) -> Handled {
        let (account, size, channel) = match (self.account.take(), self.size, self.channel.take()) {
            (Some(Ok(account)), Some(size), Some(channel)) => (account, size, channel),
            (Some(Err(why)), ..) => return self.turn_away(id, why, session),
            _ => return self.turn_away(id, "The game needs a terminal: try ssh -t.", session),
        };
        session.channel_success(id)?;
        let (link, frames) =
            Link::open(&self.lobby, account, Display::new(self.format, size), self.new_key.take());
        self.link = Some(Arc::new(link.into()));
        self.progress.send_replace(Progress::Playing);
        tokio::spawn(relay(channel, frames, self.progress.clone()));
        self.send([], session)
    }

    async fn exec_request(&mut self, channel: ChannelId, _: &[u8], session: &mut Session) -> Handled {
        self.turn_away(channel, "This server offers only the game. Connect with no command.", session)
    }

    async fn subsystem_request(&mut self, channel: ChannelId, _: &str, session: &mut Session) -> Handled {
        self.progress.send_replace(Progress::Over);
        session.channel_failure(channel)
    }

    async fn data(&mut self, _: ChannelId, bytes: &[u8], session: &mut Session) -> Handled {
        if bytes.len() > limits::MESSAGE_BYTES {
            return self.send([Input::Flood], session);
        }
        let keys = self.decoder.feed(bytes);
        self.send(keys.into_iter().map(Input::Key), session)
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        width: u32,
        height: u32,
        _: u32,
        _: u32,
        session: &mut Session,
    ) -> Handled {
        self.send([Input::Resize(width, height)], session)
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> Handled {
        self.link = None;
        self.progress.send_replace(Progress::Over);
        Ok(())
    }
}
