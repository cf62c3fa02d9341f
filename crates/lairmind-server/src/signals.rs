//! The signals that stop the server.

/// Gives the signal's name. A hang-up counts only on a terminal, which is what `nohup` takes away.
#[cfg(unix)]
pub fn stop() -> std::io::Result<impl Future<Output = &'static str>> {
    use std::io::IsTerminal;

    use tokio::signal::unix::{SignalKind, signal};
    let (mut term, mut interrupt, mut hang_up) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?, signal(SignalKind::hangup())?);
    let has_terminal = std::io::stdout().is_terminal() || std::io::stderr().is_terminal();
    Ok(async move {
        loop {
            tokio::select! {
                _ = term.recv() => return "SIGTERM",
                _ = interrupt.recv() => return "Ctrl-C",
                _ = hang_up.recv() => if has_terminal {
                    return "the closing of its terminal";
                } else {
                    tracing::info!("SIGHUP is ignored, since there is no terminal");
                },
            }
        }
    })
}

#[cfg(not(unix))]
pub fn stop() -> std::io::Result<impl Future<Output = &'static str>> {
    Ok(async { (tokio::signal::ctrl_c().await, "Ctrl-C").1 })
}
