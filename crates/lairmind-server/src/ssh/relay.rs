//! The task that plays for one SSH channel.

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::time::timeout;

use crate::client::{Client, Input};
use crate::limits;

const ENTER_SCREEN: &[u8] = b"\x1b[?1049h\x1b[?25l";
const LEAVE_SCREEN: &str = "\x1b[0m\x1b[?25h\x1b[?1049l";

/// Returns when the channel is over, for whatever cause.
pub async fn relay(
    channel: ChannelWriteHalf<Msg>,
    mut client: Client,
    mut inputs: UnboundedReceiver<Input>,
) -> Option<()> {
    let write =
        async |bytes: Vec<u8>| timeout(limits::TIME_TO_READ, channel.data_bytes(bytes)).await.ok()?.ok();
    write(ENTER_SCREEN.into()).await?;
    let farewell = loop {
        tokio::select! {
            biased;
            () = client.wait() => match client.frame() {
                Ok(Some(bytes)) => write(bytes).await?,
                Ok(None) => {}
                Err(farewell) => break farewell,
            },
            input = inputs.recv() => client.take(input?),
        }
    };
    drop(client);
    write(format!("{LEAVE_SCREEN}{}\r\n", farewell.why).into()).await;
    let close = async { (channel.exit_status(0).await, channel.eof().await, channel.close().await) };
    timeout(limits::TIME_TO_READ, close).await.ok().map(drop)
}
