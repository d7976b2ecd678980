\set ECHO none
-- The overlap of two distinct_samples, and the cast that makes one of an inverse_sample.
SET jit = off;
CALL verify('while the keys fit, intersection and Jaccard are exact', $$
  SELECT estimate_intersection(a, b) = shared AS ok_shared,
         estimate_intersection(b, a) = shared AS ok_reversed,
         estimate_jaccard(a, b) = shared / 100::float8 AS ok_jaccard, shared
  FROM (SELECT shared, distinct_sample_agg(i, 100) FILTER (WHERE i <= 40 + shared) AS a,
               distinct_sample_agg(i::int8, 3, 60) FILTER (WHERE i > 40) AS b
        FROM generate_series(1, 100) i, unnest(ARRAY[0, 1, 60]) shared GROUP BY shared) s $$);

CALL verify('empty samples', $$
  SELECT estimate_intersection(empty, one) = 0 AS ok_shared,
         estimate_jaccard(empty, one) = 0 AS ok_jaccard,
         estimate_jaccard(empty, empty) IS NULL AS ok_both_empty
  FROM distinct_sample_new() empty, summary_add(empty, 1) one $$);

-- A sample of k keys has a relative deviation of about 1 / sqrt(k). Here 64 of a's 1000 keys are
-- kept, so about 32 of the 500 shared ones and 96 of all 1500.
CALL verify('past the size they have no bias, and the spread of a sample', $$
  SELECT abs(avg(shared) - 500) <= 5 * 500 / sqrt(32 * count(*)) AS ok_shared_bias,
         stddev(shared) < 1.5 * 500 / sqrt(32) AS ok_shared_spread,
         abs(avg(jaccard) - 1 / 3.0) <= 5 * 0.5 / sqrt(96 * count(*)) AS ok_jaccard_bias,
         stddev(jaccard) < 1.5 * 0.5 / sqrt(96) AS ok_jaccard_spread
  FROM (SELECT distinct_sample_agg(i, 64, options) FILTER (WHERE i <= 1000) AS a,
               distinct_sample_agg(i, 256, options) FILTER (WHERE i > 500) AS b
        FROM generate_series(1, 200) seed, concat('seed=', seed) options, generate_series(1, 1500) i GROUP BY seed) s,
       estimate_intersection(a, b) shared, estimate_jaccard(a, b) jaccard $$);

CALL verify('samples of other seeds or key types are refused', $$ SELECT * FROM refusals('22', $q$
  SELECT estimate_jaccard(distinct_sample_new(8), distinct_sample_new(8, 'seed=1'));
  SELECT estimate_intersection(distinct_sample_agg(1), distinct_sample_agg('1'::text)); $q$) $$);

CALL verify('summary_resize equals a direct build', $$
  SELECT summary_resize(distinct_sample_agg(key, weight, 500), size)::bytea
       = distinct_sample_agg(key, weight, size)::bytea AS ok, size
  FROM many, unnest(ARRAY[1, 7, 499]) size GROUP BY size $$);

-- The cast may keep fewer keys than the size, and is then the start of a direct build.
CALL verify('the cast gives the sample of the live keys', $$
  SELECT summary_resize(archived, kept)::bytea = summary_resize(direct, kept)::bytea AND kept >= least(size, n) / 2 AS ok,
         size, n, seed, kept
  FROM (SELECT size, n, seed, distinct_sample_agg(i, weight, size, options) FILTER (WHERE i <= n) AS direct,
               (inverse_sample_agg(i, weight, size, options)
                - inverse_sample_agg(i, weight, size, options) FILTER (WHERE i > n))::distinct_sample AS archived
        FROM many, unnest(ARRAY[32, 300]) size, unnest(ARRAY[20, 400, 5000]) n, generate_series(1, 5) seed,
             concat('seed=', seed) options GROUP BY size, n, seed) s,
       LATERAL (SELECT count(*)::int - 1 AS kept FROM summary_items(archived)) k $$);

CALL verify('it keeps decimals and emptiness', $$
  SELECT inverse_sample_agg(key, weight / 4, 64, 'decimals=2')::distinct_sample::bytea
           = distinct_sample_agg(key, weight / 4, 64)::bytea
         AND inverse_sample_new(8, 'seed=3')::distinct_sample::bytea = distinct_sample_new(8, 'seed=3')::bytea AS ok
  FROM few $$);

CALL verify('and refuses negative totals', $$ SELECT * FROM refusals('22023', $q$
  SELECT inverse_sample_agg(key, key, 64)::distinct_sample FROM few;
  SELECT inverse_sample_agg(key, -1, 8)::distinct_sample FROM many; $q$) $$);
