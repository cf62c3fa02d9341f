//! The web door: one page, and its socket.

mod socket;

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;

use axum::extract::{State, WebSocketUpgrade};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Extension, Router};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};

use crate::connection_limiter::Pass;
use crate::hub::Hub;
use crate::{Settings, connection_limiter, limits};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";

fn file(sort: &'static str, text: &'static str) -> axum::routing::MethodRouter<Arc<Hub>> {
    let headers = [
        (header::CONTENT_TYPE, sort),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
    ];
    get(async move || (headers, text))
}

/// A browser must come from our own page. Other clients name no origin, and carry nobody's credentials.
fn is_own_page(headers: &HeaderMap, settings: &Settings) -> bool {
    let Some(origin) = headers.get(header::ORIGIN) else { return true };
    let (origin, host) = (
        origin.to_str().unwrap_or_default(),
        headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default(),
    );
    if let Some(public) = &settings.origin {
        return origin.eq_ignore_ascii_case(&public.header);
    }
    // Another site can point a name of its own at loopback.
    let name = host
        .rsplit_once(':')
        .filter(|_| !host.ends_with(']'))
        .map_or(host, |(name, _)| name)
        .trim_matches(['[', ']']);
    let is_local = name == "localhost" || name.parse().is_ok_and(|address: IpAddr| address.is_loopback());
    origin.strip_prefix("http://") == Some(host) && (is_local || !settings.web.ip().is_loopback())
}

/// The last address in `X-Forwarded-For` is the one that the proxy added.
fn forwarded(headers: &HeaderMap) -> Option<IpAddr> {
    headers
        .get_all("x-forwarded-for")
        .iter()
        .next_back()?
        .to_str()
        .ok()?
        .rsplit(',')
        .next()?
        .trim()
        .parse()
        .ok()
}

async fn upgrade(
    State(hub): State<Arc<Hub>>,
    Extension((peer, pass)): Extension<(SocketAddr, Arc<Pass>)>,
    headers: HeaderMap,
    socket: WebSocketUpgrade,
) -> Response {
    let from = forwarded(&headers).filter(|_| hub.settings.trust_proxy).unwrap_or(peer.ip());
    if !is_own_page(&headers, &hub.settings) {
        let page = headers.get(header::ORIGIN).map(|origin| format!("{origin:?}")).unwrap_or_default();
        hub.note_refusal(
            "",
            from,
            &format!("its page is at {page:.80}; if that is this server's, give it as --origin"),
        );
        return (StatusCode::FORBIDDEN, "This socket is for the server's own page.").into_response();
    }
    if !pass.count_against(from) {
        hub.note_refusal("", from, "too many connections");
        return (StatusCode::TOO_MANY_REQUESTS, "Too many connections.").into_response();
    }
    let socket = socket
        .max_message_size(limits::MESSAGE_BYTES)
        .max_frame_size(limits::MESSAGE_BYTES)
        .read_buffer_size(4096)
        .write_buffer_size(0);
    socket.on_upgrade(async move |socket| {
        socket::attend(socket, &hub, from).await;
        drop(pass);
    })
}

async fn health(State(hub): State<Arc<Hub>>) -> (StatusCode, &'static str) {
    hub.trouble().map_or(
        (
            StatusCode::OK,
            "ok
",
        ),
        |_| {
            (
                StatusCode::SERVICE_UNAVAILABLE,
                "cannot save
",
            )
        },
    )
}

/// Answers one connection's requests.
pub async fn answer(stream: TcpStream, router: Router) {
    let mut http = hyper::server::conn::http1::Builder::new();
    let connection = http
        .timer(TokioTimer::new())
        .header_read_timeout(limits::TIME_TO_READ)
        .max_buf_size(16 * 1024)
        .serve_connection(TokioIo::new(stream), TowerToHyperService::new(router));
    let _ = tokio::time::timeout(limits::TIME_TO_LOG_IN, connection.with_upgrades()).await;
}

pub async fn serve(listener: TcpListener, hub: Arc<Hub>) {
    let router = Router::new()
        .route("/", file("text/html; charset=utf-8", include_str!("../../web/index.html")))
        .route("/play.js", file("text/javascript; charset=utf-8", include_str!("../../web/play.js")))
        .route("/play.css", file("text/css; charset=utf-8", include_str!("../../web/play.css")))
        .route("/socket", get(upgrade))
        .route("/health", get(health))
        .with_state(hub.clone());
    loop {
        let (stream, peer) = connection_limiter::accept(&listener).await;
        match hub.limiter.admit((!hub.settings.trust_proxy).then_some(peer.ip())) {
            Some(pass) => {
                _ = tokio::spawn(answer(stream, router.clone().layer(Extension((peer, Arc::new(pass))))))
            }
            None => hub.note_refusal("", peer.ip(), "too many connections"),
        }
    }
}
