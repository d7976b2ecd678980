-- The rows of the golden values. They may never change.
SET TimeZone = 'UTC';
SET DateStyle = 'ISO';
CREATE TABLE golden_rows AS
SELECT i, (1 + i % 5)::float8 AS weight, 'word' || i % 41 * (i % 2) AS word, inet '10.0.0.0' + i * i % 997 AS address,
       i % 53 / 4.0 AS price, i / 8::float8 AS ratio, date '2024-01-02' + i % 40 AS day,
       timestamptz '2024-03-09 00:00+00' + i * interval '1 hour' AS moment
FROM generate_series(1, 600) i;
