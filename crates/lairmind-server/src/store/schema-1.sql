CREATE TABLE accounts (
    handle TEXT PRIMARY KEY, -- the name in lower case
    name TEXT NOT NULL,
    ignore_ms INTEGER NOT NULL DEFAULT 250
) STRICT;

CREATE TABLE credentials (
    handle TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    sort TEXT NOT NULL, -- password (argon2), key (its fingerprint) or token (its SHA-256)
    value TEXT NOT NULL,
    UNIQUE (handle, sort, value)
) STRICT;

CREATE TABLE rules (id INTEGER PRIMARY KEY, content BLOB NOT NULL) STRICT;

CREATE TABLE dungeons (id INTEGER PRIMARY KEY, rules INTEGER NOT NULL REFERENCES rules, content BLOB NOT NULL) STRICT;

CREATE TABLE scores (
    name TEXT NOT NULL,
    calling TEXT NOT NULL,
    points INTEGER NOT NULL,
    level INTEGER NOT NULL,
    depth INTEGER NOT NULL,
    moves INTEGER NOT NULL,
    has_won INTEGER NOT NULL,
    fate TEXT NOT NULL
) STRICT;
