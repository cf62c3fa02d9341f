//! The public address of the page.

use std::fmt;
use std::str::FromStr;

use axum::http::Uri;

/// The address at which players open the page, such as `https://example.org/lairmind/`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    /// As a browser names it: in lower case, with no path and no default port.
    pub(crate) header: String,
    path: String,
}

impl FromStr for Origin {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const WANTED: &str = "give the page's whole address, such as https://example.org";
        let uri: Uri = text.trim().parse().map_err(|_| WANTED)?;
        let (scheme, host) =
            uri.scheme_str().zip(uri.host().filter(|host| !host.is_empty())).ok_or(WANTED)?;
        let usual = match &*scheme.to_lowercase() {
            "http" => 80,
            "https" => 443,
            _ => return Err(WANTED),
        };
        let port =
            uri.port_u16().filter(|&port| port != usual).map(|port| format!(":{port}")).unwrap_or_default();
        Ok(Self {
            header: format!("{scheme}://{host}{port}").to_lowercase(),
            path: uri.path().trim_end_matches('/').into(),
        })
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}/", self.header, self.path)
    }
}

#[test]
fn an_origin_is_read_as_a_browser_would_name_it() {
    for (text, header) in [
        ("https://Example.org:443/games/", Some("https://example.org")),
        ("HTTP://example.org:443", Some("http://example.org:443")),
        ("http://[::1]:80/?x", Some("http://[::1]")),
        ("example.org", None),
        ("example.org:443", None),
        ("wss://example.org", None),
    ] {
        assert_eq!(text.parse().ok().map(|origin: Origin| origin.header).as_deref(), header, "{text}");
    }
}
