-- Generated network flows in time order: 14,400 an hour, from 2,000 tenants in no order.
CREATE OR REPLACE FUNCTION pg_temp.some_flows(count int)
RETURNS TABLE (ts timestamptz, tenant int, src inet, dst inet, bytes bigint) LANGUAGE sql AS $$
  SELECT timestamptz '2026-01-01 00:00+00' + i * interval '250 ms', floor(2000 * random())::int,
         inet '10.0.0.0' + (2 ^ 24 * random() ^ 2)::int % 16777216,
         inet '172.16.0.0' + (2 ^ 20 * random() ^ 2)::int % 1048576,
         (40 / (random() + 1e-6) ^ 0.8)::bigint
  FROM (SELECT generate_series(0, count - 1) AS i) numbers
$$;

-- It has a partition for each day.
CREATE OR REPLACE PROCEDURE pg_temp.create_flows(name text, count int) LANGUAGE plpgsql SET timezone = 'UTC' AS $$
BEGIN
  EXECUTE format('CREATE TABLE %I (ts timestamptz, tenant int, src inet, dst inet, bytes bigint) PARTITION BY RANGE (ts)', name);
  FOR day IN 0..(count - 1) / (24 * 14400) LOOP
    EXECUTE format('CREATE UNLOGGED TABLE %I PARTITION OF %I FOR VALUES FROM (%L) TO (%L)',
                   name || '_' || day, name, date '2026-01-01' + day, date '2026-01-02' + day);
  END LOOP;
  EXECUTE format('INSERT INTO %I SELECT * FROM pg_temp.some_flows(%s)', name, count);
END $$;
