-- The wording of the main errors.
\set ECHO none
SET client_min_messages = error;  -- some sizes here come from columns, which gives a warning
CREATE FUNCTION pg_temp.error(call text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  hint text;
BEGIN
  EXECUTE 'SELECT ' || call;
  RETURN call || E'\n  no error';
EXCEPTION WHEN OTHERS THEN
  GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
  RETURN concat_ws(E'\n  ', call, SQLSTATE || ': ' || SQLERRM, 'HINT: ' || nullif(hint, ''));
END $$;

\pset format unaligned
\pset tuples_only on
SELECT pg_temp.error(query) FROM regexp_split_to_table($$
  range_sample_agg(1, 0)
  range_sample_agg(key, i) FROM few
  range_sample_new(NULL)
  range_sample_new(8, 'colour=red')
  range_sample_new(8, 'mode=disk')
  range_sample_agg(1, 8, 'structure=order:order')
  varopt_sample_agg(1, -1, 8)
  varopt_sample_agg(1, 'NaN'::float8, 8)
  varopt_sample_agg(1, 1e308, 8)
  range_sample_agg('{}'::jsonb)
  range_sample_agg(numrange(1, 2))
  varopt_sample_agg('few'::regclass)
  count_min_agg(1, 2, '64')
  count_min_new(8, 'ranges=o')
  estimate_frequency(frequent_items_agg('a '::varchar), 'a'::char(3))
  range_sample_agg(1) || range_sample_agg('a'::text)
  range_sample_agg(1) || range_sample_agg(1, 8, 'structure=groups')
  summary_add(range_sample_agg(1), 1.5)
  summary_resize(range_sample_new(8), 9)
  range_sample_new(8)::range_sample(9)
  'hello'::range_sample
  varopt_sample_new()::bytea::range_sample
  range_sum(range_sample_agg(1), 1, 2)
  range_sum(range_sample_agg(1), current_date)
  range_sum_bounds(range_sample_agg(1), 95)
  estimate_quantile(range_sample_agg(current_date), 0.5)
  estimate_quantile(range_sample_agg((1, 2)), 0.5)
  summary_items(range_sample_agg(1), NULL::date)
  range_sample_guided_agg(1, 1, 8, (SELECT varopt_sample_agg(i, 8) FROM few))
  count_min_agg(1, 19.99, 8)
  count_min_agg(1, 19.995, 8, 'decimals=2')
  count_min_agg(1, 1e16, 8)
  count_min_agg(1, 2, 8) * 9223372036854775807
  count_min_new(8) || count_min_new(16)
  count_min_new(8) - count_min_new(8, 'depth=4')
  count_sketch_new(8, 'ranges=on')
  summary_resize(count_sketch_new(8), 3)
  count_min_agg('a'::text, 8, 'ranges=on')
  range_sum(count_min_agg(1), 1)
  heavy_hitters(count_min_agg(1, -1, 8, 'ranges=on'), 0.1)
  heavy_hitters(count_min_agg(key, 8, 'ranges=on'), 0.001) FROM many
  quantile_sketch_agg(now())
  quantile_sketch_agg(1e-16001)
  estimate_quantile(quantile_sketch_agg(1, -1, 8), 0.5)
  inverse_sample_new(8) || inverse_sample_new(8, 'seed=1')
  summary_resize(inverse_sample_new(8), 9)
  inverse_sample_new()::bytea::count_min
  count_min_new()::bytea::inverse_sample
  inverse_sample_agg(1, -1, 8)::distinct_sample
  inverse_point(inverse_sample_agg(1), 'NaN')
  distinct_sample_agg(1, -1, 8)
  top_items(frequent_items_agg(1), -1)
  heavy_hitters(frequent_items_agg(1), 5)
  concise_sample_new(1)
  concise_sample_agg(1, 1.5, 8)
  concise_sample_agg(1, 2 ^ 53, 8)
  counting_sample_agg(1, -1, 8)
  summary_add(counting_sample_agg(1), 1, -2)
  summary_add(counting_sample_agg(1, 5, 8), 1, -1.5)
  distinct_counter_new() || distinct_counter_new(64, 'seed=1')
  bloom_filter_new(8, 'fpp=1')
  bloom_filter_new(1 << 28, 'fpp=1e-12')
  bloom_filter_new(8) || bloom_filter_new(9)
  bloom_filter_new(8) || bloom_filter_new(8, 'fpp=0.1')
  might_contain(bloom_filter_agg(1), current_date)
  summary_histogram(range_sample_agg(1), 0)
  summary_histogram(range_sample_agg(1), 5, 'round')
  summary_histogram(range_sample_agg('a'::text), 5, 'equi-width')
  summary_histogram(range_sample_agg((1, 2)), 5)
$$, '\n\s*') query WHERE query <> '';
