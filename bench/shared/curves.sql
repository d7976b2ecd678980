-- What the benchmarks of error against stored bytes share. Each adds a row to `trials` for every
-- summary that it builds, then writes `curves` for curves.gnuplot, and a table from at_budget().
SET temp_buffers = '256MB';
SET work_mem = '256MB';

CREATE TEMP TABLE trials (panel text, method text, size int, bytes float8, error float8);

CREATE TEMP VIEW curves AS
SELECT panel, method, avg(bytes) AS bytes, avg(error) AS error, size
FROM trials GROUP BY panel, method, size ORDER BY panel, method, size;

-- A curve's error at a number of bytes, as a percentage, read off the line between two sizes on
-- log axes. It is NULL if the curve does not reach there.
CREATE FUNCTION pg_temp.at_budget(panel text, method text, budget float8) RETURNS text LANGUAGE sql AS $$
  SELECT figure(100 * error * (next_error / error) ^ (ln(budget / bytes) / ln(next_bytes / bytes))) || '%'
  FROM (SELECT bytes, error, lead(bytes) OVER by_size AS next_bytes, lead(error) OVER by_size AS next_error
        FROM curves WHERE (panel, method) = ($1, $2) AND error > 0 WINDOW by_size AS (ORDER BY size)) segments
  WHERE bytes <= budget AND budget < next_bytes
$$;
