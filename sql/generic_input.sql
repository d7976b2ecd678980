\set ECHO none
-- Stored forms come back exactly, and anything else is refused.
BEGIN;
CREATE TABLE stored (type text, bytes bytea, encoded text);
CALL run_for_types($$
  INSERT INTO stored SELECT '{T}', s::bytea, s::text FROM (
    SELECT {T}_new({small_size})
    UNION ALL SELECT {T}_agg({key (key, 'é'::text) else key / 7.0}, weight, {small_size}, {seed}) FROM few WHERE i < 4
    UNION ALL SELECT {T}_agg(key, weight, {small_size}, {seed}) FROM many) v(s) $$);

CALL verify_types('text, binary and bytea forms agree', $$
  SELECT encoded::{T}::bytea = bytes AS ok_text_in,
         bytes::{T}::text = encoded AS ok_text_out,
         {T}_send(bytes::{T}) = bytes AS ok_send,
         encode(bytes, 'base64')::{T}::bytea = bytes AS ok_base64
  FROM stored WHERE type = '{T}' $$);
CALL verify_types('both text forms of the bytea are read too', $$
  SELECT bytes::text::{T}::bytea = bytes AND encode(bytes, 'escape')::{T}::bytea = bytes AS ok
  FROM stored WHERE type = '{T}' $$);

CALL verify_types('plain text', $$
  SELECT r.* FROM unnest(ARRAY['', ' ', 'hello', 'AAAA', '====', '{}', '\x00', '\xg', '\', 'é', repeat('A', 100000)]) t,
    refusals('22', format('SELECT %L::{T}', t)) r $$);

CALL verify_types('truncated, extended and altered bytes', $$
  SELECT result ~ '^ERROR 22P03' AS ok, at, how, result
  FROM stored, generate_series(0, length(bytes) - 1, 1 + length(bytes) / 60) at,
       LATERAL (VALUES ('cut', substr(bytes, 1, at)), ('extended', bytes || substr(bytes, 1, at + 1)),
                       ('flipped', set_bit(bytes, 8 * at + at % 8, 1 - get_bit(bytes, 8 * at + at % 8)))
               ) v(how, damaged),
       outcome(format('SELECT %L::bytea::{T}', damaged)) result
  WHERE type = '{T}' $$);

CALL verify_types('the bytes of another type, which the error names', $$
  SELECT ok AND result ~ type AS ok, type, result
  FROM (SELECT type, bytes FROM stored UNION SELECT 'summary_constraint', summary_constraint_send(summary_all())) s,
       refusals('22P03', format('SELECT %L::bytea::{T}', bytes))
  WHERE type <> '{T}' $$);

-- The size follows the four bytes of the frame.
CALL verify_types('a huge declared size', $$
  SELECT r.* FROM stored, refusals('22P03',
    format('SELECT %L::bytea::{T}', overlay(bytes PLACING '\xffffffffffffff7f' FROM 5 FOR 1))) r
  WHERE type = '{T}' $$);
ROLLBACK;
