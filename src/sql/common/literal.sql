-- PostgreSQL refuses an untyped parameter for an argument of type "any". So each function that takes
-- a probe has an overload for this type. Untyped arguments choose it, because it is in the string
-- category, and no others do, because nothing casts to it implicitly. Its values are those of the
-- type unknown: C strings, which are read as the keys' type once that is known.
CREATE TYPE summary_literal;

--: I/O
CREATE FUNCTION summary_literal_in(cstring) RETURNS summary_literal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownin';

--: I/O
CREATE FUNCTION summary_literal_out(summary_literal) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownout';

--: I/O
CREATE FUNCTION summary_literal_recv(internal) RETURNS summary_literal
  STABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownrecv';

--: I/O
CREATE FUNCTION summary_literal_send(summary_literal) RETURNS bytea
  STABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownsend';

--: an untyped literal or parameter, to be read as the type of a summary's keys
CREATE TYPE summary_literal (
  INPUT = summary_literal_in, OUTPUT = summary_literal_out,
  RECEIVE = summary_literal_recv, SEND = summary_literal_send,
  INTERNALLENGTH = -2, ALIGNMENT = char, CATEGORY = 'S', COLLATABLE = true);
