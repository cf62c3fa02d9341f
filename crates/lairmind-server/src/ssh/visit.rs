//! One SSH connection. It offers the game, and refuses everything else.

use std::net::IpAddr;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use lairmind_screen::Colours;
use russh::server::{Auth, ChannelOpenHandle, Handler, Msg, PublicKeyOffer, Session, VerifiedPublicKey};
use russh::{Channel, ChannelId, ChannelWriteHalf, Pty};
use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::timeout;

use super::keys::Decoder;
use super::relay::relay;
use crate::accounts::{self, Denial, Proof};
use crate::client::{Arrival, Client, Display, Format, Input};
use crate::hub::Hub;
use crate::link::Link;
use crate::store::Account;
use crate::{limits, lock};

const BANNER: &str = "Lairmind. A new name is claimed by your key, or by the password (6 or more characters) that you give now.\r
A name that is taken needs its own key or password. To watch with no account, log in as _watch.\r
RSA keys are not accepted: use a password, or make a key with `ssh-keygen -t ed25519`.\r
";
/// No account can have this name.
const GUEST: &str = "_watch";

type Handled<T = ()> = Result<T, russh::Error>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    LoggingIn,
    Playing,
    Over,
}

pub struct Visit {
    hub: Arc<Hub>,
    from: IpAddr,
    progress: watch::Sender<Progress>,
    /// Once it is let in: its account unless it is a guest, or else why it may go no further.
    account: Option<Result<Option<Account>, Denial>>,
    /// What followed a `+` in its name.
    wish: Option<String>,
    /// The first key that it offered and that does not open the account.
    new_key: Option<String>,
    channel: Option<ChannelWriteHalf<Msg>>,
    has_had_channel: bool,
    size: Option<(u32, u32)>,
    colours: Colours,
    decoder: Decoder,
    link: Arc<Mutex<Link>>,
    /// The link's rate bounds what can wait here.
    inputs: Option<mpsc::UnboundedSender<Input>>,
}

fn rejection() -> Auth {
    Auth::Reject { proceed_with_methods: Some(super::methods()), partial_success: false }
}

impl Visit {
    pub fn new(hub: Arc<Hub>, from: IpAddr) -> (Self, watch::Receiver<Progress>) {
        let (progress, watcher) = watch::channel(Progress::LoggingIn);
        (
            Self {
                hub,
                wish: None,
                from,
                progress,
                account: None,
                new_key: None,
                channel: None,
                has_had_channel: false,
                size: None,
                colours: Colours::Indexed,
                decoder: Decoder::default(),
                link: Arc::new(Link::new().into()),
                inputs: None,
            },
            watcher,
        )
    }

    /// The name in `Ann+CODE`.
    fn name<'a>(&mut self, user: &'a str) -> &'a str {
        let (name, wish) =
            user.split_once('+').map_or((user, None), |(name, wish)| (name, Some(wish.into())));
        self.wish = wish;
        name
    }

    /// SSH cannot say why a login failed, so one that no other try would mend is let as far as being told.
    fn conclude(&mut self, name: &str, outcome: Result<Option<Account>, Denial>) -> Auth {
        let is_over = outcome
            .as_ref()
            .err()
            .is_none_or(|why| accounts::is_final(why) || lairmind_game::check_name(name).is_err());
        if let Err(why) = outcome {
            self.hub.note_refusal(name, self.from, why);
        }
        self.account = is_over.then_some(outcome);
        if is_over { Auth::Accept } else { rejection() }
    }

    async fn try_proof(&mut self, user: &str, proof: Proof) -> Auth {
        let name = self.name(user);
        let outcome = self.hub.accounts.log_in(name, proof, self.from).await;
        self.conclude(name, outcome.map(Some))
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
        let (Some(sender), mut link) = (&self.inputs, lock(&self.link)) else { return Ok(()) };
        inputs.into_iter().filter_map(|input| link.admit(input)).for_each(|input| _ = sender.send(input));
        if link.wants_ping() {
            let ((reply, answer), link, sender, asked) =
                (oneshot::channel(), self.link.clone(), sender.downgrade(), Instant::now());
            session.send_ping(reply)?;
            tokio::spawn(async move {
                if let Ok(Ok(())) = timeout(limits::TIME_TO_READ, answer).await
                    && let Some(sender) = sender.upgrade()
                {
                    _ = sender.send(lock(&link).measured(asked.elapsed()));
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
        Ok(Some(BANNER.into()))
    }

    async fn auth_none(&mut self, user: &str) -> Handled<Auth> {
        let name = self.name(user);
        let fitness = if name == GUEST { Ok(()) } else { lairmind_game::check_name(name) };
        Ok(match fitness.and(self.hub.accounts.check_ban(name, self.from).await) {
            Ok(()) if name != GUEST => rejection(),
            outcome => self.conclude(name, outcome.map(|()| None)),
        })
    }

    async fn auth_password(&mut self, user: &str, password: &str) -> Handled<Auth> {
        Ok(self.try_proof(user, Proof::Password(password.into())).await)
    }

    /// A key that would not open the account is turned down unsigned, so that nobody is asked for its passphrase.
    async fn auth_publickey_offered(&mut self, user: &str, offer: PublicKeyOffer<'_>) -> Handled<Auth> {
        let (name, fingerprint) = (self.name(user), super::fingerprint(offer.public_key));
        if self.hub.accounts.wants_key(name, &fingerprint).await {
            return Ok(Auth::Accept);
        }
        self.new_key.get_or_insert(fingerprint);
        Ok(rejection())
    }

    async fn auth_publickey(&mut self, user: &str, key: VerifiedPublicKey<'_>) -> Handled<Auth> {
        let answer = self.try_proof(user, Proof::Key(super::fingerprint(key.public_key))).await;
        self.new_key = self.new_key.take().filter(|_| self.account.is_none());
        Ok(answer)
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
        terminal: &str,
        width: u32,
        height: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Handled {
        (self.size, self.colours) = (Some((width, height)), self.colours.given("TERM", terminal));
        session.channel_success(channel)
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        value: &str,
        session: &mut Session,
    ) -> Handled {
        self.colours = self.colours.given(name, value);
        session.channel_success(channel)
    }

    async fn shell_request(&mut self, id: ChannelId, session: &mut Session) -> Handled {
        let (account, size, channel) = match (self.account.take(), self.size, self.channel.take()) {
            (Some(Ok(account)), Some(size), Some(channel)) => (account, size, channel),
            (Some(Err(why)), ..) => return self.turn_away(id, why, session),
            _ => return self.turn_away(id, "The game needs a terminal: try ssh -t.", session),
        };
        session.channel_success(id)?;
        let (display, new_key, wish) =
            (Display::new(Format::Ansi(self.colours), size), self.new_key.take(), self.wish.take());
        let client = Client::new(&self.hub, Arrival { account, from: self.from, display, new_key, wish });
        let ((sender, inputs), progress) = (mpsc::unbounded_channel(), self.progress.clone());
        self.inputs = Some(sender);
        progress.send_replace(Progress::Playing);
        tokio::spawn(async move {
            relay(channel, client, inputs).await;
            progress.send_replace(Progress::Over);
        });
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
        self.inputs = None;
        self.progress.send_replace(Progress::Over);
        Ok(())
    }
}
