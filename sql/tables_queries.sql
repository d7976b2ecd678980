\set ECHO none
-- The aggregates, keys and expressions that a summary table's query may have.
BEGIN;
CREATE TABLE source AS TABLE few;
CALL run_for_types($$ CALL follow('of_{T}', 'SELECT part, {T}_agg(key, weight, 256) AS s,
  {T}_agg({key (key, part) else key / 7.0}, 256) FILTER (WHERE i > 50) AS late FROM source GROUP BY 1') $$);
CALL verify_followed('every type: inserts', $$
  INSERT INTO source VALUES (61, 1, 2, 0), (62, NULL, 1, 5), (63, 1, NULL, 6), (64, 1, 0, 7), (1, 1, 1, NULL) $$);
CALL verify_followed('every type: deletes and updates', $$
  DELETE FROM source WHERE i > 50 AND part = 1;
  UPDATE source SET key = 99, part = 5 WHERE i < 5 $$);
DELETE FROM source WHERE i = 8;
CALL verify_types('only linear types subtract', $$
  SELECT (rows_read('TABLE of_{T}', 'source') = 0) = ('{weights}' = 'signed') AS ok $$);
ROLLBACK;

BEGIN;
CREATE TABLE source (id int, g int, n numeric, f float8, span interval, big bigint);
INSERT INTO source SELECT i, i % 3, i / 4.0, i / 4.0, i * interval '1 hour', 9e18 FROM generate_series(1, 12) i;
CALL follow('exact', $$ SELECT g, sum(n) AS n, sum(big) AS big, count(f),
  sum(id) FILTER (WHERE id > 10) AS late FROM source GROUP BY g $$);
CALL follow('inexact', 'SELECT g, sum(f) AS f, sum(f::real) AS r, sum(span) AS span FROM source GROUP BY g');
CALL follow('whole', 'SELECT sum(n) FROM source');
CALL follow('hidden', 'SELECT count(*) FROM source GROUP BY g, id % 2');
CALL follow('hidden_marked', 'SELECT sum(f), g AS a, g AS b FROM source s GROUP BY id % 2, s.g');
CALL follow('aliased', 'SELECT y, 1 AS one, sum(x) FROM source AS p (x, y) GROUP BY 1, 2');
CALL follow('extremes', $$ SELECT g, min(n), max(span), min(id::text) AS text, max(ARRAY[id]) AS array, bool_and(id > 1),
  bool_or(f > 2) FILTER (WHERE id < 12), every(id < 30) FROM source GROUP BY g $$);
CALL follow('averages', 'SELECT g, avg(id) AS int, avg(id::int2) AS small, avg(big) AS big, avg(n) FILTER (WHERE id > 10) AS n FROM source GROUP BY g');
CALL follow('inexact_averages', 'SELECT g, avg(f) AS f, avg(f::real) AS r, avg(span) AS span FROM source GROUP BY g');
CALL follow('computed', $$ SELECT g + 1 AS next, sum(id) / count(*) AS ratio, max(id) - min(id) AS spread,
  estimate_distinct(distinct_counter_agg(id)) AS ids, coalesce(sum(id) FILTER (WHERE id > 10), -1) AS late FROM source GROUP BY g $$);
CALL follow('chosen', 'SELECT g, sum(id) FROM source GROUP BY g HAVING count(n) > 3 AND g IS DISTINCT FROM 2');
CALL follow('chosen_whole', 'SELECT count(*) FROM source HAVING max(id) > 10');
CALL verify_followed('sums with NaN, infinity and huge floats', $$
  INSERT INTO source VALUES (20, 0, 'NaN', 'NaN'), (21, 1, 'Infinity', 1e30), (22, NULL, '-Infinity', 1),
                            (23, NULL, 1, 1) $$);
CALL verify_followed('and without them again', 'DELETE FROM source WHERE id BETWEEN 20 AND 22');
CALL verify_followed('a FILTER that loses its last row', 'DELETE FROM source WHERE id > 10');
ROLLBACK;

BEGIN;
CREATE DOMAIN temper AS mood;
CREATE DOMAIN code AS char(3);
CREATE EXTENSION citext;
CREATE TABLE source (
  id int, p positive, m mood, d temper, c code, v varchar(5), a int[], r pair, n numeric,
  word text COLLATE "C", ci citext, net cidr, t text COLLATE "POSIX",
  twice int GENERATED ALWAYS AS (id / 3 * 2) STORED);
CREATE PROCEDURE add_rows() LANGUAGE sql AS $$
  INSERT INTO source VALUES
    (1, 1, 'sad', 'sad', 'abc', 'a', '{1}', (1, NULL), 1.0, 'a', 'a', '10.0.0.0/8', 'a'),
    (2, 1, 'sad', 'sad', 'abc', 'a', '{1}', (1, NULL), 1.00, 'A', 'A', '10.0.0.0/8', 'a'),
    (3, 2, 'calm', 'calm', 'abd', 'b', '{}', (NULL, NULL), 2, 'b', 'b', '::/0', 'B'),
    (4, 2, 'calm', 'calm', 'abd', 'b', '{NULL}', (NULL, NULL), 2, 'B', 'B', '::/0', 'B');
  INSERT INTO source (id) VALUES (5), (6) $$;
CALL add_rows();
DO $$ DECLARE key text; n int := 0; BEGIN
  FOREACH key IN ARRAY ARRAY['p', 'm', 'd', 'c', 'v', 'a', 'r', 'n', 'word', 'ci', 'net', 't', 'twice',
                             'word COLLATE "C"', 't < ''a''', 'ROW(p, v)::pair', 'p, a, ci, d'] LOOP
    n := n + 1;
    CALL follow('by_' || n, format('SELECT %s, sum(id::float8) FROM source GROUP BY %1$s', key));
  END LOOP;
END $$;
CALL follow('of_keys', $$ SELECT count_min_agg(p, 8) AS p, count_min_agg(m, 8) AS m,
  count_min_agg(r, 8) AS r, count_min_agg(t, 8) AS t FROM source WHERE m > 'sad' OR ci = 'A' $$);
CALL follow('written_oddly', $$
  SELECT 'x' AS label, c::char(2) AS short, ARRAY[p] AS ps, n::numeric(4, 1) AS rounded,
         count_min_agg('it''s \'::text, 8) AS constant, count_min_agg((p, r, t COLLATE "C"), 8) AS fields,
         count_min_agg(id, n, 8, 'decimals=2') AS weighted, count_min_agg(id, p, 8) AS by_domain,
         sum(p), count(r)
  FROM source WHERE ci IN ('A', 'B') OR (t, id) > ('B', 0) OR (r).a IS NULL GROUP BY 1, 2, 3, 4 $$);
CALL verify_followed('domains, enums, arrays, rows and collations: inserts', 'CALL add_rows()');
CALL verify_followed('deletes', 'DELETE FROM source WHERE id IN (1, 3)');
CALL verify_followed('deletes of NULLs', 'DELETE FROM source WHERE id = 5');
CALL verify_followed('a renamed label, of a group and of a key', $$ ALTER TYPE mood RENAME VALUE 'calm' TO 'still';
  UPDATE source SET id = 9 WHERE id = 4 $$);
CALL verify_followed('a renamed enum', $$ ALTER TYPE mood RENAME TO temperament;
  INSERT INTO source (id, m, ci) VALUES (7, 'angry', 'A') $$);
CALL verify('comparisons that cannot name their operator are refused', $$ SELECT * FROM refusals('0A000', $q$
  SELECT summary_table_create('x', 'SELECT count(*) FROM source WHERE ci IS DISTINCT FROM ''a''');
  SELECT summary_table_create('x', 'SELECT count(*) FROM source WHERE (id, ci) > (1, ''a'')');
  SELECT summary_table_create('x', 'SELECT count(nullif(ci, ''a'')) FROM source');
  SELECT summary_table_create('x', 'SELECT count(CASE ci WHEN ''a'' THEN 1 END) FROM source') $q$) $$);
ROLLBACK;

BEGIN;
CREATE TABLE source AS
SELECT i % 6 AS hour, count_min_agg(key, 16) AS c, range_sample_agg(key, 64) AS r FROM few GROUP BY 1;
CALL follow('days', $$
  SELECT hour / 3 AS day, summary_union_agg(c) AS c, summary_union_agg(r) AS r FROM source GROUP BY 1 $$);
CALL verify_followed('a table of summaries', $$
  INSERT INTO source SELECT 7, count_min_agg(key, 16), NULL FROM few;
  UPDATE source SET c = c || c, r = summary_add(r, 5) WHERE hour = 1 $$);
ROLLBACK;

BEGIN;
CREATE TABLE source (t text, x xid, b bytea, f float8);
INSERT INTO source SELECT string_agg(md5(i::text), '') FROM generate_series(1, 200) i GROUP BY i % 2;
CALL follow('long_groups', 'SELECT t, count(*), max(f) FROM source GROUP BY t');
CALL follow('unordered_groups', 'SELECT x, t, count(*), max(f) FROM source GROUP BY x, t');
CALL verify_followed('groups that are too long for an index, or have no order', $$
  INSERT INTO source SELECT t, '7' FROM source; INSERT INTO source VALUES ('short', '7'); DELETE FROM source WHERE x IS NULL AND t < '8' $$);
CALL follow('printed', 'SELECT b::text AS b, f::text AS f, quote_ident(t) AS t, count(*) FROM source GROUP BY 1, 2, 3');
CALL verify_followed('a writer''s settings change no value', $$
  SET LOCAL bytea_output = escape; SET LOCAL extra_float_digits = -3; SET LOCAL quote_all_identifiers = on;
  INSERT INTO source VALUES ('a', '1', 'a', 1 / 3.0), ('b', '1', 'b', 2 / 3.0);
  RESET bytea_output; RESET extra_float_digits; RESET quote_all_identifiers;
  DELETE FROM source WHERE t = 'a' $$);
CREATE TABLE source_padded (g bpchar, weight int);
INSERT INTO source_padded VALUES ('a' || repeat(' ', 3000), 1), ('a', 1);
CALL follow('padded_groups', 'SELECT sum(weight), distinct_sample_agg(1, weight, 8) FROM source_padded GROUP BY g');
CALL verify_followed('a group that is written both too long for an index and short',
                     'UPDATE source_padded SET weight = 5 WHERE octet_length(g) = 1');
ROLLBACK;

-- CET is also an abbreviation, which has no summer time.
BEGIN;
CREATE TABLE source AS
SELECT timestamptz '2026-07-01 00:10+00' + i * interval '50 minutes' AS ts FROM generate_series(1, 60) i;
-- Santiago skips the midnight of the first, and Havana has that of the second twice.
INSERT INTO source VALUES ('2026-09-06 12:00+00'), ('2026-11-01 12:00+00');
CREATE PROCEDURE verify_zone(zone text) LANGUAGE plpgsql AS $$
DECLARE
  query text := $q$
    SELECT date_trunc('day', ts) AS day, ts::date AS date, extract(hour FROM ts) AS hour,
           date_part('dow', ts) AS dow, date_trunc('hour', ts::timestamp) AS local,
           date_trunc('day', ts::date) AS from_date, ts::date::timestamp::timestamptz AS from_local, count(*),
           sum(extract(epoch FROM ts)::float8)
    FROM source WHERE ts > '2026-07-01 09:00' GROUP BY 1, 2, 3, 4, 5, 6, 7 $q$;
BEGIN
  PERFORM set_config('timezone', zone, true);
  PERFORM summary_table_create('zoned', query);
  SET LOCAL timezone = 'Pacific/Auckland';
  SET LOCAL datestyle = 'SQL, DMY';
  UPDATE source SET ts = ts + interval '7 minutes' WHERE extract(minute FROM ts) < 25;
  SET LOCAL timezone = 'America/Lima';
  CREATE TABLE seen AS TABLE zoned;
  PERFORM set_config('timezone', zone, true);
  CALL report('writers and readers outside ' || zone, differences('seen', query));
  DROP TABLE seen;
  PERFORM summary_table_drop('zoned');
END $$;
CALL verify_zone('Asia/Kolkata');
CALL verify_zone('UTC');
CALL verify_zone('CET');
CALL verify_zone('-7');
CALL verify_zone('America/Santiago');
CALL verify_zone('America/Havana');
ROLLBACK;
