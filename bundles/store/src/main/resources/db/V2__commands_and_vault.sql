create table command (
    id            ${key},
    terminal      text not null references terminal (serial),
    instruction   text not null,
    requested_by  text not null,
    request_id    text,
    requested     bigint not null,
    deadline      bigint not null,
    state         text not null,
    is_open       boolean not null,
    revision      integer not null,
    detail        text not null,
    changed       bigint not null,
    due           bigint,
    step          integer not null,
    steps         integer not null,
    step_type     text,
    answer        text,
    link          text,
    attempts      integer not null,
    sent          bigint,
    accepted      boolean not null,
    delivered     boolean not null,
    reference     text,
    answered      bigint,
    holding       text,
    prior_state   text,
    coverage      ${bytes}
);
create unique index command_once on command (requested_by, request_id) where request_id is not null;
-- An acknowledgement does not name its command, so only one of a terminal's may await an answer.
create unique index command_one_awaiting on command (terminal) where is_open = true and sent is not null;
create index command_open on command (is_open, terminal, id);
create index command_by_terminal on command (terminal, id);

-- AES-GCM under the master key in var/secrets: a 12-byte nonce, then the ciphertext and its tag.
create table secret (
    name   text primary key,
    sealed ${bytes} not null
);
