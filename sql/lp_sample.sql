\set ECHO none
-- lp_sample. test/core/lp_sample_test.cpp has the tests of its chances.
SET jit = off;
BEGIN;
-- Every key changes by at most 2, and five by thousands.
CREATE TABLE changed AS
SELECT i, 500 + i % 90 AS before,
       500 + i % 90 + CASE WHEN i % 4000 = 0 THEN (i / 4 + 2000) * (1 - i / 4000 % 2 * 2) ELSE i * 7 % 5 - 2 END AS after
FROM generate_series(1, 20000) i;

CREATE FUNCTION top_changes(key text) RETURNS TABLE (name text, truth int, estimate float8, low float8, high float8)
LANGUAGE plpgsql AS $$
BEGIN
  RETURN QUERY EXECUTE format($q$
    SELECT t.key, after - before, t.estimate, t.low, t.high
    FROM top_items((SELECT lp_sample_agg(%1$s, after, 32) - lp_sample_agg(%1$s, before, 32) FROM changed), 5) WITH ORDINALITY t
    LEFT JOIN changed ON format('%%s', %1$s) = t.key ORDER BY ordinality $q$, key);
END $$;

CALL verify('a difference names the keys that changed most, of each kind', $$
  SELECT count(*) = 5 AND every(abs(truth) > 2000 AND abs(estimate - truth) <= 0.1 * abs(truth)) AS ok, key
  FROM unnest(ARRAY['i', '-i * 100000000000', '''user'' || i', 'inet ''10.0.0.0'' + i', 'inet ''2001:db8::'' + i',
                    'md5(i::text)::uuid', 'i / 8.0::float8', 'date ''2000-01-01'' + i', '(i, i % 3)']) key
  LEFT JOIN top_changes(key) ON true GROUP BY key $$);
CALL verify('they come largest in magnitude first, with their signs', $$
  SELECT array_agg(name) = '{20000,16000,12000,8000,4000}' AND array_agg(sign(estimate)) = '{-1,1,-1,1,-1}' AS ok
  FROM top_changes('i') $$);
CALL verify('a key that is too long to return has its total all the same', $$
  SELECT count(*) = 5 AS ok_count,
         count(name) = 0 AS ok_no_keys,
         abs(max(estimate) - 6000) < 600 AS ok_heaviest FROM top_changes('md5(i::text)') $$);

CALL verify('while all keys fit, an adjusted weight is |total|^p', $$
  SELECT i.weight = total AND adjusted_weight = abs(total) ^ p AS ok, p, key
  FROM generate_series(1, 2) p,
       LATERAL (SELECT lp_sample_agg(key, weight - 3.5, 32, 'decimals=1, p=' || p) AS s FROM few) a,
       (SELECT key, sum(weight - 3.5) AS total FROM few GROUP BY key HAVING sum(weight - 3.5) <> 0) t
  LEFT JOIN LATERAL (SELECT weight, adjusted_weight FROM summary_items(s, NULL::int) WHERE key = t.key) i ON true $$);
CALL verify('p is 2 unless it is given', $$
  SELECT summary_info(lp_sample_agg(1))->>'p' = '2' AND summary_info(lp_sample_agg(1, 8, 'p=1'))->>'p' = '1' AS ok $$);
CALL verify('keys that cancel leave an empty sample', $$
  SELECT NOT EXISTS (SELECT FROM top_items((SELECT lp_sample_agg(i) - lp_sample_agg(i) FROM changed), 5)) AS ok $$);
CALL verify('other powers, mixed powers and a negative count are refused', $$ SELECT * FROM refusals('22023', $q$
  SELECT lp_sample_new(8, 'p=0');
  SELECT lp_sample_new(8, 'p=3');
  SELECT lp_sample_new(8, 'p=1.5');
  SELECT lp_sample_new(8, 'p=1') || lp_sample_new(8, 'p=2');
  SELECT lp_sample_new(8, 'p=1') - lp_sample_new(8, 'p=2');
  SELECT top_items(lp_sample_agg(1), -1); $q$) $$);
ROLLBACK;

SELECT t.* FROM (SELECT lp_sample_agg(fruit, sold, 32) AS s
                 FROM (VALUES ('fig', 4), ('pear', -9), ('fig', 2), ('plum', 1), ('plum', -1)) v (fruit, sold)) a,
                top_items(s, 5) t;
