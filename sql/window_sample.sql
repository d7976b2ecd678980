\set ECHO none
-- window_sample. test/core/window_sample_test.cpp compares every look-back, after any merges.
SET jit = off;
BEGIN;
SET LOCAL timezone = 'America/New_York';
-- Over the night on which the clocks go back. A few clients are frequent, and most are rare.
CREATE TABLE visits AS
SELECT i, timestamptz '2026-11-01 00:00-04' + i * interval '1.5 s' AS at, i * 7919 % (1 << i % 13) AS client
FROM generate_series(1, 8000) i;
ANALYZE visits;

-- The keys of some look-backs, beside those of a distinct_sample of the same rows.
CREATE FUNCTION looked_back(s window_sample) RETURNS TABLE (since timestamptz, key text, found float8, truth float8)
LANGUAGE sql AS $$
  SELECT since, c.* FROM (SELECT at FROM visits WHERE i IN (1, 2399, 2400, 4801, 7000, 7970, 8000)) v (since),
  LATERAL (SELECT key, a.weight, b.weight FROM summary_items(summary_since(s, since)) a
           FULL JOIN summary_items((SELECT distinct_sample_agg(client, 32) FROM visits WHERE at >= since)) b USING (key)) c
$$;
CREATE PROCEDURE verify_window(claim text, query text) LANGUAGE sql AS $$
  CALL verify(claim, format('SELECT abs(found - truth) <= CASE WHEN truth > 8 THEN truth / 10 ELSE 0 END AS ok, *
                             FROM looked_back((%s))', query))
$$;

CALL verify_window('a look-back has the keys of a distinct_sample, and totals within a tenth',
  'SELECT window_sample_agg(client, at, 32) FROM visits');
CALL verify_window('so it has for shuffled rows', 'SELECT window_sample_agg(client, at, 32 ORDER BY md5(i::text)) FROM visits');
CALL verify_window('and after a union',
  'SELECT summary_union_agg(s) FROM (SELECT window_sample_agg(client, at, 32) AS s FROM visits GROUP BY i % 2) p');
CALL verify_window('and after resizing', 'SELECT summary_resize(window_sample_agg(client, at), 32) FROM visits');

CALL verify('the scan node gives the bytes of single rows', $$
  SELECT (SELECT window_sample_agg(client, at, 32) FROM visits)
       = (SELECT window_sample_agg(client, at, 32 ORDER BY i) FROM visits) AS ok $$);
CALL verify('a look-back past the last row is empty', $$
  SELECT estimate_distinct(summary_since(window_sample_agg(client, at), 'infinity')) = 0 AS ok FROM visits $$);
CALL verify('a row without a time is skipped, and the infinities are times', $$
  SELECT summary_total(s) = 3 AS ok_all,
         summary_total(summary_since(s, 'infinity')) = 1 AS ok_infinity,
         summary_total(summary_since(s, '4000-01-01 BC')) = 2 AS ok_ancient
  FROM (SELECT window_sample_agg(1, at) AS s FROM unnest('{NULL,-infinity,2000-01-01,infinity}'::timestamp[]) at) a $$);
CALL verify('a time of another type is compared as SQL compares it', $$
  SELECT summary_total(summary_since(zoned, timestamp '2026-03-08 01:30')) = 2 AS ok_plain_probe,
         summary_total(summary_since(plain, timestamptz '2026-03-08 06:30+00')) = 2 AS ok_zoned_probe,
         summary_total(summary_since(plain, '2026-03-08 02:30')) = 1 AS ok_skipped_hour,  -- which New York's clocks skip
         summary_total(summary_since(zoned, date '2026-03-08')) = 3 AS ok_date
  FROM (SELECT window_sample_agg(at, at) AS plain, window_sample_agg(at, at::timestamptz) AS zoned
        FROM unnest('{2026-03-07 23:00,2026-03-08 01:00,2026-03-08 01:45,2026-03-08 03:10}'::timestamp[]) at) a $$);
CALL verify('summary_add takes a time', $$
  SELECT summary_add(summary_add(window_sample_new(), 1, timestamp '2026-01-02'), 2, '2026-01-01')
       = window_sample_agg(key, timestamp '2026-01-03' - key * interval '1 day') AS ok
  FROM generate_series(1, 2) key $$);

CREATE TABLE source_visits AS TABLE visits;
CALL follow('visits_by_parity', 'SELECT i % 2 AS odd, window_sample_agg(i, at, 4096) AS s FROM source_visits WHERE i < 15 OR i > 9000 GROUP BY 1');
CALL verify_followed('a summary table follows inserts and deletes', $$
  INSERT INTO source_visits VALUES (9001, '2026-11-02', 1), (9002, NULL, 1);
  DELETE FROM source_visits WHERE i = 4 $$);
CALL verify_followed('and a change of nothing but a time', $$
  UPDATE source_visits SET at = at + interval '1 microsecond' WHERE i = 3 $$);
ROLLBACK;

SELECT window_sample_agg(1, timestamp '2026-01-01') || window_sample_agg(1, timestamptz '2026-01-01');
