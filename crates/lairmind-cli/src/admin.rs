//! `lairmind admin`.

use std::io::Write;
use std::path::PathBuf;

use lairmind_server::admin;

use crate::failure::Done;

#[derive(clap::Args)]
pub struct Arguments {
    /// The server's folder [default: `server` in the platform's data folder]
    #[arg(long, value_name = "DIR", global = true)]
    data: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Lists the accounts, the bans, who is on, and the dungeons
    List,
    /// Copies the database to a new file
    Backup { file: PathBuf },
    /// Puts a backup in place of the database, which is kept. The server must be stopped
    Restore { file: PathBuf },
    /// Gives an account a new password, and forgets its keys and browsers
    Password { name: String },
    /// Disconnects a player, or everyone from an address
    Kick { name_or_address: String },
    /// Disconnects a player or an address, and keeps them out
    Ban { name_or_address: String },
    /// Ends a ban
    Unban { name_or_address: String },
}

pub fn run(Arguments { data, command }: Arguments) -> Done {
    let data = &crate::serve::folder(data)?;
    let text = match command {
        Command::List => admin::list(data),
        Command::Backup { file } => admin::back_up(data, &file),
        Command::Restore { file } => admin::restore(data, &file),
        Command::Password { name } => admin::reset_password(data, &name),
        Command::Kick { name_or_address } => admin::kick(data, &name_or_address),
        Command::Ban { name_or_address } => admin::set_ban(data, &name_or_address, true),
        Command::Unban { name_or_address } => admin::set_ban(data, &name_or_address, false),
    }?;
    Ok(writeln!(std::io::stdout(), "{text}")?)
}
