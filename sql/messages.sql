-- The wording of the main errors.
\set ECHO none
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
  varopt_sample_agg('few'::regclass)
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
$$, '\n\s*') query WHERE query <> '';
