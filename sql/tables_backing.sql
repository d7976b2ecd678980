\set ECHO none
-- Summary tables subtract from a distinct_sample until half of it is gone.
SET client_min_messages = warning;
SET jit = off;
BEGIN;
CREATE TABLE source (id int, g int, client int, bytes bigint) PARTITION BY RANGE (id);
CREATE TABLE source_old PARTITION OF source FOR VALUES FROM (MINVALUE) TO (10000);
CREATE TABLE source_new PARTITION OF source DEFAULT;
INSERT INTO source SELECT i, i % 2, i % 701, i % 9 FROM generate_series(1, 2000) i;
CREATE VIEW rows_kept AS TABLE source;
SELECT summary_table_create('backed', $$
  SELECT g, count(*), distinct_sample_agg(id, 32) AS ids, distinct_sample_agg(client, bytes, 128) AS clients
  FROM source GROUP BY g $$, 'retain=on') AS done \gset

-- A sample of all keys, cut to as many as `s` has, has those with the smallest hashes.
CREATE FUNCTION is_start_of(s distinct_sample, whole distinct_sample) RETURNS bool LANGUAGE sql AS $$
  SELECT summary_total(s) = summary_total(whole)
     AND 2 * items >= least((summary_info(s)->'size')::int, 2 * (summary_info(whole)->'items')::int)
     AND ARRAY(SELECT (key, weight) FROM summary_items(s))
       = ARRAY(SELECT (key, weight) FROM summary_items(summary_resize(whole, items)))
  FROM (SELECT (summary_info(s)->'items')::int AS items) i
$$;

CREATE VIEW comparison AS
SELECT b.count = t.count AND is_start_of(b.ids, t.ids) AND is_start_of(b.clients, t.clients)
       AND summary_table_verify('backed') = 0 AS ok, g, b.count, t.count AS true_count,
       is_start_of(b.ids, t.ids) AS same_ids, is_start_of(b.clients, t.clients) AS same_clients
FROM backed b FULL JOIN (
  SELECT g, count(*), distinct_sample_agg(id, 9999) AS ids, distinct_sample_agg(client, bytes, 9999) AS clients
  FROM rows_kept GROUP BY g) t USING (g);
CREATE VIEW cost AS
SELECT rows_read('SELECT ids, clients FROM backed', 'source') > 0 AS reads_source, stale
FROM summary_tables WHERE name = 'backed';
CREATE PROCEDURE refresh() LANGUAGE sql AS $$ SELECT summary_table_refresh('backed') $$;

DELETE FROM source WHERE id % 10 = 3;
DELETE FROM source WHERE id = 4;
UPDATE source SET bytes = bytes + 1, client = client + 1 WHERE id % 50 = 0;
UPDATE source SET g = 1 - g WHERE id % 70 = 0;
CALL verify('after deletes and updates, it has the first of the live keys', 'TABLE comparison');
CALL verify('without reading the source', 'SELECT NOT reads_source AND stale = 0 AS ok, * FROM cost');
CALL verify('nor does compacting read it', $$ SELECT rows_read('CALL refresh()', 'source') = 0 AS ok $$);
CALL verify('and that leaves it right', 'TABLE comparison');

-- Deleting sampled rows brings group 0 to just half a sample, and then below.
CREATE PROCEDURE leave_sampled(kept int) LANGUAGE sql AS $$
  DELETE FROM source WHERE id IN (SELECT key FROM backed, summary_items(ids, NULL::int) WHERE g = 0 OFFSET kept)
$$;
CALL leave_sampled(16);
CALL verify('half a sample is enough', 'SELECT NOT reads_source AND stale = 0 AS ok, * FROM cost');
CALL leave_sampled(15);
CALL verify('with one row less, the group is stale', 'SELECT reads_source AND stale = 1 AS ok, * FROM cost');
CALL verify('and reads as a full sample', $$
  SELECT ids = (SELECT distinct_sample_agg(id, 32) FROM source WHERE g = 0) AS ok FROM backed WHERE g = 0 $$);
CALL verify('other groups and columns still come from the parts', $$
  SELECT rows_read(query, 'source') = 0 AS ok, query
  FROM unnest(ARRAY['SELECT ids FROM backed WHERE g = 1', 'SELECT count, clients FROM backed']) query $$);
CALL refresh();
CALL verify('a refresh draws it afresh', 'SELECT NOT reads_source AND stale = 0 AS ok, * FROM cost');
CALL verify('and leaves it right', 'TABLE comparison');

INSERT INTO source SELECT i, 7, i, 1 FROM generate_series(3001, 4000) i;
DELETE FROM source WHERE g = 7;
CALL verify('a group that is deleted whole needs no reading', 'SELECT NOT reads_source AS ok FROM cost');

CREATE TABLE before_delete AS TABLE backed;
SAVEPOINT undone;
DELETE FROM source WHERE id % 4 > 0;
CALL refresh();
ROLLBACK TO undone;
CALL report('a rollback undoes a delete and its redrawing', differences('backed', 'TABLE before_delete'));

INSERT INTO source SELECT source.* FROM source, generate_series(1, 2) WHERE id % 3 = 0;
DELETE FROM source WHERE ctid IN (SELECT min(ctid) FROM source WHERE id % 6 = 0 GROUP BY id);
CALL verify('of equal rows, only the deleted one goes', 'TABLE comparison');

UPDATE source SET id = id + 10000 WHERE id % 7 = 0;
CALL verify('rows move between partitions', 'TABLE comparison');

DELETE FROM source WHERE id % 11 = 0;
CREATE TABLE archived AS TABLE source_old;
CREATE OR REPLACE VIEW rows_kept AS TABLE source UNION ALL TABLE archived;
DROP TABLE source_old;
CALL verify('the history of a partition lacks its deleted rows', 'TABLE comparison');
DELETE FROM source WHERE id % 3 > 0;
CALL verify('and merges with a partition that has run thin', 'TABLE comparison');

CREATE ROLE regress_backing_reader;
GRANT SELECT ON backed TO regress_backing_reader;
CREATE TABLE owners_view AS TABLE backed;
GRANT SELECT ON owners_view TO regress_backing_reader;
SET ROLE regress_backing_reader;
CALL verify('a reader needs no right on the source for a thin group', $$
  SELECT b.ids = o.ids AND (SELECT stale > 0 FROM summary_tables) AS ok FROM backed b FULL JOIN owners_view o USING (g) $$);
RESET ROLE;

ALTER TABLE source DETACH PARTITION source_new;
CREATE OR REPLACE VIEW rows_kept AS TABLE source_new UNION ALL TABLE archived;
CALL verify('a thin partition that is detached leaves a full history', 'TABLE comparison');
DELETE FROM source_new WHERE id % 5 = 0;
ALTER TABLE source ATTACH PARTITION source_new DEFAULT;
CALL refresh();
DELETE FROM source WHERE id % 13 = 0;
CALL verify('and is subtracted from again once it is back', 'TABLE comparison');

-- Each group hashes its rows afresh, so it is one trial. Rows 1 to 60 come, most go, others come,
-- and some of those go: a group is subtracted from, runs thin or is compacted, as chance has it.
CREATE TABLE trials AS SELECT g, id FROM generate_series(1, 400) g, generate_series(1, 60) id;
SELECT summary_table_create('tried', 'SELECT g, distinct_sample_agg((g, id), 16) AS s FROM trials GROUP BY g') AS done \gset
DELETE FROM trials WHERE id <= 28;
SELECT summary_table_refresh('tried') AS done \gset
INSERT INTO trials SELECT g, id FROM generate_series(1, 400) g, generate_series(61, 90) id;
DELETE FROM trials WHERE id % 3 = 0;
CREATE TYPE trial_row AS (g int, id int);
CREATE TABLE times_held AS SELECT (key).id, count(*) FROM tried, summary_items(s, NULL::trial_row) GROUP BY 1;
CALL verify('some of the trials end thin, and most do not', $$
  SELECT stale BETWEEN 10 AND 200 AS ok, stale FROM summary_tables WHERE name = 'tried' $$);
-- A count is binomial, and 4 standard errors allow for 41 of them.
CALL verify('every live row is held equally often, and no other', $$
  SELECT abs(count - mean) < 4 * sqrt(mean * (1 - mean / 400)) AND is_live AS ok, id, count, mean
  FROM times_held FULL JOIN (SELECT DISTINCT id, true AS is_live FROM trials) live USING (id),
       (SELECT avg(count) AS mean FROM times_held) m $$);
CALL verify('and so are the old rows and the new', $$
  SELECT abs(avg(count) FILTER (WHERE id <= 60) - avg(count) FILTER (WHERE id > 60))
         < 4 * sqrt(avg(count) * (1 - avg(count) / 400) * (1 / 21.0 + 1 / 20.0)) AS ok FROM times_held $$);

CREATE TABLE source_visits AS SELECT i AS id, i * 7919::bigint % 20011 AS client FROM generate_series(1, 30000) i;
SELECT summary_table_create('visitors', 'SELECT distinct_sample_agg(client) AS s FROM source_visits') AS done \gset
DELETE FROM source_visits WHERE id <= 16000;
-- The standard error is 1/sqrt(512) at half a sample.
CALL verify('a distinct count follows deletes', $$
  SELECT abs(estimate_distinct(s) / (SELECT count(DISTINCT client) FROM source_visits) - 1) < 3 / sqrt(512) AS ok FROM visitors $$);
CALL verify('from its parts alone', $$ SELECT rows_read('TABLE visitors', 'source_visits') = 0 AS ok $$);
CALL verify('and in 4 kB', 'SELECT length(s::bytea) <= 4000 AS ok FROM visitors');

-- These cannot be subtracted exactly, and so must give the query's own bytes.
CREATE TABLE source_odd AS SELECT i AS id, i % 5 AS key, i::bigint AS weight FROM generate_series(1, 20) i;
INSERT INTO source_odd VALUES (0, 1, 1::bigint << 60);
CALL follow('of_huge', 'SELECT distinct_sample_agg(key, weight, 8) FROM source_odd');
CALL follow('of_fractions', 'SELECT distinct_sample_agg(key, weight / 4.0, 8) FROM source_odd');
CALL follow('beside_max', 'SELECT max(id), distinct_sample_agg(id, 8) FROM source_odd');
CALL verify_followed('huge weights, fractions and other aggregates fall back on the source',
                     'DELETE FROM source_odd WHERE id < 4');

CALL follow('of_some', 'SELECT key, distinct_sample_agg(id, 8) FILTER (WHERE id > 18) FROM source_odd GROUP BY key');
CALL verify_followed('a sample whose rows have all gone is NULL', 'DELETE FROM source_odd WHERE id = 19');

CREATE FUNCTION shifted(id int) RETURNS int IMMUTABLE RETURN id;
CALL follow('of_shifted', 'SELECT distinct_sample_agg(shifted(id), 8) FROM source_odd');
CREATE OR REPLACE FUNCTION shifted(id int) RETURNS int IMMUTABLE RETURN id + 100;
CALL verify('verifying finds other keys with the same total', $$ SELECT summary_table_verify('of_shifted') = 1 AS ok $$);

CREATE FUNCTION chosen_seed() RETURNS text IMMUTABLE RETURN 'seed=1';
CALL follow('of_reseeded', 'SELECT distinct_sample_agg(id, 8, chosen_seed()) FROM source_odd');
CREATE OR REPLACE FUNCTION chosen_seed() RETURNS text IMMUTABLE RETURN 'seed=2';
CALL verify('and another seed', $$ SELECT summary_table_verify('of_reseeded') = 1 AS ok $$);
DELETE FROM source_odd WHERE id = 18;
CALL verify('parts that do not fit together make their group stale', $$
  SELECT stale = 1 AS ok FROM summary_tables WHERE name = 'of_reseeded' $$);
ROLLBACK;
