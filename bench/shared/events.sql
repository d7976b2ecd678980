-- A year of events with a partition for each day, and its summary table by hour.
CREATE PROCEDURE pg_temp.create_events(name text) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('CREATE TABLE %I (ts timestamp, client int, bytes bigint) PARTITION BY RANGE (ts)', name);
  FOR day IN 0..364 LOOP
    EXECUTE format('CREATE TABLE %I PARTITION OF %I FOR VALUES FROM (%L) TO (%L)',
                   name || '_' || day, name, date '2026-01-01' + day, date '2026-01-02' + day);
  END LOOP;
END $$;

CREATE FUNCTION pg_temp.some_events(count int, span interval) RETURNS TABLE (ts timestamp, client int, bytes bigint) LANGUAGE sql AS $$
  SELECT timestamp '2026-01-01' + i * (span / count), (1e6 * random() ^ 3)::int, (40 / (random() + 1e-6) ^ 0.8)::bigint
  FROM (SELECT generate_series(0, count - 1) AS i) numbers
$$;

CALL pg_temp.create_events('events');
\set query 'SELECT date_trunc(''hour'', ts) AS hour, count(*) AS hits, range_sample_agg(client, bytes, 1024) AS traffic, distinct_counter_agg(client) AS clients FROM events GROUP BY 1'
