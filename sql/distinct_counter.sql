\set ECHO none
SET client_min_messages = error;  -- some sizes here come from columns, which gives a warning
-- distinct_counter against count(DISTINCT ...).
SET jit = off;
BEGIN;
CALL verify('exact up to a sixteenth of the size, rounded up to a power of two', $$
  SELECT (summary_info(s)->'exact')::bool = (n <= most)
         AND (n > most OR estimate_distinct_bounds(s, 0.99) = (n, n, n)::summary_bounds) AS ok, size, n
  FROM (VALUES (1, 4), (64, 4), (65, 8), (1000, 64), (4096, 256)) v(size, most),
       LATERAL (SELECT DISTINCT (i + 1) / 2 AS n, distinct_counter_agg((i + 1) / 2, size) OVER (ORDER BY i)::text AS t
                FROM generate_series(1, 2 * most + 6) i) w, CAST(t AS distinct_counter) s $$);

CALL verify('an empty counter counts 0, as do keys of weight 0', $$
  SELECT estimate_distinct_bounds(s, 0.9) = (0, 0, 0)::summary_bounds AS ok
  FROM (VALUES (distinct_counter_new()), ((SELECT distinct_counter_agg(i, 0, 64) FROM many))) v(s) $$);

CALL verify('repeats and weights change no estimate', $$
  SELECT estimate_distinct(distinct_counter_agg(key, weight / 7, 256))
       = estimate_distinct(distinct_counter_agg(DISTINCT key, 256)) AS ok FROM many $$);

-- The confidence makes a miss a fault.
CALL verify('every key type, exactly while few and within the bounds when many', $$
  SELECT result = 'true' AS ok, expression, n, result FROM unnest(ARRAY[
    'key::int2', 'key::int8 << 40', 'key / 7::float8', 'key::real', 'key / 8.0', 'key % 2 = 0', 'key::text',
    'repeat(''é'', 200) || key', 'key::char(9)', 'int4send(key)', 'md5(key::text)::uuid',
    'date ''2000-01-01'' + key', 'time ''00:00'' + key * interval ''1 s''', 'to_timestamp(key)',
    'timestamp ''2000-01-01'' + key * interval ''1 h''', 'key * interval ''1 day''', 'inet ''10.0.0.0'' + key',
    'inet ''::1'' + key', 'left(md5(key::text), 12)::macaddr', '(enum_range(NULL::mood))[1 + part]',
    '(key + 1)::positive', 'ARRAY[part, key]', '(part, key::text)', 'many', 'int4range(0, key)']) expression,
    unnest('{200,6000}'::int[]) n, outcome(format($q$
      SELECT truth BETWEEN low AND high AND (truth > 256 OR low = high)
      FROM (SELECT distinct_counter_agg(%1$s) AS s, count(DISTINCT %1$s) AS truth FROM many WHERE i <= %2$s) a,
           estimate_distinct_bounds(s, 1 - 1e-9) $q$, expression, n)) result $$);

CALL verify('overlapping counters of any sizes merge to the bytes of the smaller, built whole', $$
  SELECT (distinct_counter_agg(i, a) FILTER (WHERE i <= n) || distinct_counter_agg(i, b) FILTER (WHERE i > n / 2))::bytea
       = distinct_counter_agg(i, 1 + (i > n / 2 AND i <= n)::int, least(a, b))::bytea AS ok, a, b, n
  FROM unnest('{1,100,128,4096}'::int[]) a, unnest('{64,100,1000}'::int[]) b,
       unnest('{2,5,8,60,300,2000}'::int[]) n, generate_series(1, n + n / 2) i
  GROUP BY a, b, n $$);

CALL verify('summary_resize gives those bytes too', $$
  SELECT summary_resize(distinct_counter_agg(i), size)::bytea = distinct_counter_agg(i, size)::bytea AS ok, size, n
  FROM unnest('{1,100,1024,4095}'::int[]) size, unnest('{3,200,3000}'::int[]) n, generate_series(1, n) i
  GROUP BY size, n $$);

-- The relative standard error tends to 0.65 / √size from below. The RMS of 100 normal errors is
-- above 1.4 times their deviation less than once in a million runs.
CALL verify('the error is as small as theory has it', $$
  SELECT sqrt(avg(error ^ 2)) <= 1.4 * 0.65 / sqrt(256) AND abs(avg(error)) <= 5 * 0.65 / sqrt(256 * 100) AS ok,
         sqrt(avg(error ^ 2)), avg(error)
  FROM generate_series(1, 100) seed,
       LATERAL (SELECT estimate_distinct(distinct_counter_agg(i, 256, 'seed=' || seed)) / 6000 - 1 AS error
                FROM many) e $$);

CALL make_workers_free();
SET LOCAL cpu_operator_cost = 1;
CALL verify('a parallel plan gives the same bytes on each side of exactness', $$
  SELECT outcome(format(query, '', n)) = outcome(format(query, 'ORDER BY i', n))
         AND aggregates_in_parts(format(query, '', n)) AS ok, n
  FROM CAST('SELECT distinct_counter_agg(i / %2$s %1$s) FROM many' AS text) query, unnest('{1,23,24}'::int[]) n $$);
ROLLBACK;
