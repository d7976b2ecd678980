\set ECHO none
-- bloom_filter against IN.
SET jit = off;
BEGIN;
CREATE TABLE filters AS
SELECT fpp, shift, bloom_filter_agg(i::int8 << shift, 6000, 'fpp=' || fpp) AS s
FROM many, unnest('{0.5,0.1,0.01,1e-4,1e-12}'::float8[]) fpp, unnest('{0,32}'::int[]) shift GROUP BY fpp, shift;

CALL verify('there are no false negatives', $$
  SELECT (SELECT bool_and(might_contain(s, i::int8 << shift)) FROM many) AS ok, fpp, shift FROM filters $$);

-- Bernstein's margin is as wide below the mean as above it.
CALL verify('false positives come at the rate that summary_info shows, which is near fpp at the size', $$
  SELECT abs(found - 20000 * rate) <= most_misses(20000, rate) - 20000 * rate
         AND abs(rate / fpp - 1) <= 0.2 AS ok, fpp, shift, rate, found
  FROM filters, CAST(summary_info(s)->'false_positive_rate' AS float8) rate,
       LATERAL (SELECT count(*) FILTER (WHERE might_contain(s, i::int8 << shift)) AS found
                FROM generate_series(6001, 26000) i) p $$);

-- Whole numbers of hashes cost under 1% more than n ln(1 / fpp) / ln² 2 bits at these rates.
CALL verify('summary_info shows the shape that theory gives', $$
  SELECT info @> jsonb_build_object('fpp', fpp, 'seed', 0, 'exact', false, 'hashes', round(-ln(fpp) / ln(2)))
         AND (info->'bits')::float8 / (6000 * -ln(fpp) / ln(2) ^ 2) BETWEEN 1 AND 1.01 AS ok, info
  FROM filters, summary_info(s) info $$);

CALL verify('the rate rises from 0 to 1 as the filter fills', $$
  SELECT rates[1] = 0 AS ok_empty,
         rates[2] < 0.001 AS ok_sparse,
         rates[3] > 0.05 AS ok_overfull,
         rates[4] = 1 AS ok_full, rates
  FROM (SELECT array_agg((summary_info(s)->'false_positive_rate')::float8 ORDER BY n) AS rates
        FROM (SELECT n, bloom_filter_agg(i, (i <= n)::int, 100) AS s
              FROM many, unnest('{0,40,200,6000}'::int[]) n GROUP BY n) f) r $$);

CALL verify('a probe is converted as SQL would', $$
  SELECT outcome(format('SELECT might_contain(bloom_filter_agg(%s), %s)', key, probe)) = found::text AS ok, key, probe
  FROM (VALUES ('42', '42::int2', true), ('42', '42::int8', true), ('42', '42.0', true), ('42', '42::float8', true),
               ('42', $q$'42'$q$, true), ('42', '42.4', false), ('42', '1e30', false), ('42', '42 + (1::int8 << 32)', false),
               ('1.50', '1.5', true), ('1.50', $q$'1.500'$q$, true), ('1.50', '1', false),
               ($q$'é'::text$q$, $q$'é'$q$, true), ($q$'é'::text$q$, $q$'é'::varchar$q$, true), ($q$'é'::text$q$, $q$'É'$q$, false),
               ($q$'calm'::mood$q$, $q$'calm'$q$, true), ($q$'calm'::mood$q$, $q$'sad'$q$, false),
               ($q$(1, 'x')::pair$q$, $q$(1::int8, 'x'::varchar)$q$, true), ($q$(1, 'x')::pair$q$, $q$(2, 'x'::text)$q$, false),
               ($q$date '2026-01-01'$q$, $q$timestamp '2026-01-01'$q$, true),
               ($q$date '2026-01-01'$q$, $q$timestamp '2026-01-01 01:00'$q$, false)) v (key, probe, found) $$);

CALL verify('one that does not convert is refused', $$ SELECT * FROM refusals('22', $q$
  SELECT might_contain(bloom_filter_agg(1), 'abc');
  SELECT might_contain(bloom_filter_agg(1), now());
  SELECT might_contain(bloom_filter_agg('1'::text), 1);
  SELECT might_contain(bloom_filter_agg((1, 2)), (1, 2, 3)); $q$) $$);

CALL verify('an empty filter contains nothing, and NULL gives NULL', $$
  SELECT NOT might_contain(bloom_filter_new(), 1) AS ok_new,
         NOT might_contain(bloom_filter_agg(1, 0, 8), 1) AS ok_weightless,
         estimate_distinct(bloom_filter_new()) = 0 AS ok_count,
         num_nonnulls(might_contain(NULL, 1), might_contain(bloom_filter_agg(1), NULL::int)) = 0 AS ok_nulls $$);

CALL verify('one call site answers for each filter that it is given', $$
  SELECT might_contain(s, key) = (key = held) AS ok, held, key
  FROM (SELECT held, bloom_filter_agg(held) AS s FROM generate_series(1, 4) held GROUP BY held) f,
       generate_series(1, 4) key $$);

CALL verify('an fpp out of range, or too small for the size', $$
  SELECT r.* FROM unnest('{0,-0.1,9e-13,0.51,1,NaN,Infinity,1%,""}'::text[]) fpp,
    refusals('22023', format('SELECT bloom_filter_new(8, %L)', 'fpp=' || fpp)) r
  UNION ALL SELECT * FROM refusals('22023', $q$ SELECT bloom_filter_new(1 << 28, 'fpp=1e-12') $q$) $$);

CALL verify('filters that differ do not merge, and the error names both', $$
  SELECT ok AS ok_refused,
         strpos(result, ours) > 0 AS ok_names_ours,
         strpos(result, theirs) > 0 AS ok_names_theirs, result
  FROM (VALUES ('101', '100', '101'), ('100, ''fpp=0.02''', '0.01', '0.02'), ('100, ''seed=8''', '7', '8'))
         v(arguments, ours, theirs),
       refusals('22023', format($q$
         SELECT bloom_filter_agg(1, 100, 'seed=7') || bloom_filter_new(%1$s);
         SELECT summary_union_agg(s) FROM (VALUES (bloom_filter_new(%1$s)), (bloom_filter_new(100, 'seed=7'))) v(s);
         $q$, arguments)) $$);

CALL verify('estimate_distinct has no bias up to twice the size, and its bounds hold', $$
  SELECT abs(avg(estimate) - n) <= 5 * stddev(estimate) / sqrt(count(*))
         AND count(*) FILTER (WHERE n NOT BETWEEN low AND high) <= most_misses(count(*), 0.1) AS ok,
         n, avg(estimate)
  FROM unnest('{30,100,200,400}'::int[]) n, generate_series(1, 200) seed,
       LATERAL (SELECT bloom_filter_agg(i / 2, 200, 'seed=' || seed) AS s FROM generate_series(0, 2 * n - 1) i) a,
       estimate_distinct_bounds(s, 0.9)
  GROUP BY n $$);

CALL verify('a full filter has a finite estimate and no upper bound', $$
  SELECT low BETWEEN 1 AND estimate AS ok_low,
         estimate < 6000 AS ok_estimate,
         high = 'Infinity' AS ok_high
  FROM estimate_distinct_bounds((SELECT bloom_filter_agg(i, 8) FROM many), 0.9) $$);

CALL verify('a filter of few keys is stored in few bytes', $$
  SELECT length(bloom_filter_agg(key)::bytea) <= 64 + 23 * 7 * 2 AS ok FROM few $$);
ROLLBACK;
