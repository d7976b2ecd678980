\set ECHO none
-- a - b on distinct_samples.
SET jit = off;
CALL verify('while the keys fit, a difference is the sample of the other rows', $$
  SELECT distinct_sample_agg(key, weight, 64) - distinct_sample_agg(key, weight, 64) FILTER (WHERE i > kept)
       = distinct_sample_agg(key, weight, 64) FILTER (WHERE i <= kept) AS ok, kept
  FROM few, unnest(ARRAY[1, 20, 59, 60]) kept GROUP BY kept $$);

CREATE TEMP TABLE shrunken AS
SELECT kept, distinct_sample_agg(key, weight, 100) AS whole,
       distinct_sample_agg(key, weight, 100) - distinct_sample_agg(key, weight, 100) FILTER (WHERE i > kept) AS s
FROM many, unnest(ARRAY[0, 500, 4000]) kept GROUP BY kept;

CALL verify('past the size, the threshold stays', $$
  SELECT summary_info(s)->'threshold' = summary_info(whole)->'threshold' AS ok, kept FROM shrunken $$);
CALL verify('and it has the sampled keys that are left, with their totals', $$
  SELECT ARRAY(SELECT (key, weight) FROM summary_items(s, NULL::int) ORDER BY key)
       = ARRAY(SELECT (key, sum(weight)) FROM many WHERE i <= kept
               AND key IN (SELECT key FROM summary_items(whole, NULL::int)) GROUP BY key ORDER BY key) AS ok, kept
  FROM shrunken $$);
CALL verify('and the total of all that is left', $$
  SELECT summary_total(s) = (SELECT coalesce(sum(weight), 0) FROM many WHERE i <= kept) AS ok, kept FROM shrunken $$);
CALL verify('putting the rows back restores the sample', $$
  SELECT s || (SELECT distinct_sample_agg(key, weight, 100) FROM many WHERE i > kept) = whole AS ok, kept
  FROM shrunken $$);

CALL verify('a smaller sample brings its threshold, but not its size', $$
  SELECT summary_info(a - b) @> jsonb_build_object('size', 100, 'threshold', summary_info(b)->'threshold') AS ok
  FROM (SELECT distinct_sample_agg(i, 100) AS a, distinct_sample_agg(i, 8) FILTER (WHERE part = 0) AS b FROM many) s $$);

CALL verify('NULL counts as no rows', $$
  SELECT s - NULL = s AS ok_minus_null,
         NULL::distinct_sample - NULL IS NULL AS ok_null_minus_null,
         NULL - distinct_sample_new(8) = distinct_sample_new(8) AS ok_null_minus_empty FROM shrunken $$);

CALL verify('fractions cancel, in whatever order they were added', $$
  SELECT summary_info(distinct_sample_agg(part, i * 0.1, 8 ORDER BY i) - distinct_sample_agg(part, i * 0.1, 8 ORDER BY -i))
         @> '{"items": 0, "total": 0}' AS ok FROM many $$);
CALL verify('also where a far larger weight has come and gone, and the sample was stored', $$
  SELECT summary_info((summary_add(small, 1, large) - summary_add(distinct_sample_new(8), 1, large))::text::distinct_sample
                      - small) @> '{"items": 0, "total": 0}' AS ok, large
  FROM summary_add(distinct_sample_new(8), 1, 0.01) small, unnest(ARRAY[1e3, 1e6, 1e7 + 0.3, 1e8]) large $$);

CALL verify('taking out what was not added is refused', $$ SELECT * FROM refusals('22023', $q$
  SELECT distinct_sample_agg(1, 5, 8) - distinct_sample_agg(1, 6, 8);
  SELECT distinct_sample_agg(1, 0.5, 8) - distinct_sample_agg(1, 0.5001, 8);
  SELECT distinct_sample_agg(1, 1e15, 8) - distinct_sample_agg(1, 1e15 + 1, 8);
  SELECT distinct_sample_agg(1, 5, 8) - distinct_sample_agg(2, 1, 8);
  SELECT distinct_sample_agg(i, 8) - distinct_sample_agg(-i, 8) FILTER (WHERE i > 1000) FROM many;
  SELECT distinct_sample_agg(i, 8) - distinct_sample_agg(0, 2, 8) FROM many;
  SELECT NULL - distinct_sample_agg(1); $q$) $$);
CALL verify('so are other seeds and key types', $$ SELECT * FROM refusals('22', $q$
  SELECT distinct_sample_new(8) - distinct_sample_new(8, 'seed=1');
  SELECT distinct_sample_agg(1) - distinct_sample_agg('1'::text); $q$) $$);
DROP TABLE shrunken;
