-- Random choices that depend on the seed alone, whatever the version of PostgreSQL.
CREATE SEQUENCE draws;

-- A number from 0 to below `count`, fixed by `at` and `salt`.
CREATE FUNCTION noise(at bigint, salt bigint, count int) RETURNS int IMMUTABLE PARALLEL SAFE
LANGUAGE sql AS $$ SELECT ((hashint8extended(at, salt) & 2147483647) % count)::int $$;

-- Each table and each round has a stream of its own, so a change to one leaves the others alone.
CREATE PROCEDURE start_stream(seed int, stream int) LANGUAGE sql AS $$
  SELECT setval('draws', 1 + (hashint8extended(stream, seed) & ((1::bigint << 62) - 1)))
$$;

CREATE FUNCTION draw(count int) RETURNS int LANGUAGE sql AS $$
  SELECT noise(nextval('draws'), 1, count)
$$;

CREATE FUNCTION chance(percent int) RETURNS bool LANGUAGE sql AS $$ SELECT draw(100) < percent $$;

CREATE FUNCTION pick(VARIADIC choices anycompatiblearray) RETURNS anycompatible LANGUAGE sql AS $$
  SELECT choices[1 + draw(cardinality(choices))]
$$;

-- The text, or NULL.
CREATE FUNCTION maybe(percent int, choice text) RETURNS text LANGUAGE sql AS $$
  SELECT CASE WHEN chance(percent) THEN choice END
$$;
