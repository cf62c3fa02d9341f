ALTER TABLE dungeons RENAME TO dungeons_1;

CREATE TABLE dungeons (
    id INTEGER PRIMARY KEY,
    rules INTEGER NOT NULL REFERENCES rules,
    access TEXT NOT NULL, -- strangers, alone, or a party's code
    heroes TEXT NOT NULL, -- their names, which can be read even if the content is damaged
    content BLOB NOT NULL
) STRICT;

INSERT INTO dungeons SELECT id, rules, 'strangers', '', content FROM dungeons_1;
DROP TABLE dungeons_1;

CREATE TABLE mutes (
    handle TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    muted TEXT NOT NULL,
    PRIMARY KEY (handle, muted)
) STRICT;

CREATE TABLE bans (who TEXT PRIMARY KEY) STRICT; -- a handle or an address

-- How `lairmind admin` talks to a running server.
CREATE TABLE orders (id INTEGER PRIMARY KEY AUTOINCREMENT, verb TEXT NOT NULL, who TEXT NOT NULL, answer TEXT) STRICT;
