-- The planner's row counts for columns that go together. Both tables fit in their samples.
CREATE TABLE towns AS SELECT town, town / 10 AS region FROM generate_series(0, 99) town;
CREATE TABLE homes AS SELECT i % 100 AS town, i % 100 / 10 AS region FROM generate_series(1, 5000) i;
ANALYZE towns, homes;
SELECT FROM summary_track('towns'), summary_track('homes') h;

SELECT native, planned, actual FROM estimates('SELECT FROM homes WHERE town = 42 AND region = 4');
SELECT native, planned, actual FROM estimates('SELECT FROM homes WHERE town % 2 = 0');
SELECT native, planned, actual FROM estimates('SELECT FROM homes h JOIN towns t USING (town) WHERE h.region = 4 AND t.region = 4');
SELECT native, planned, actual FROM estimates('SELECT FROM homes h WHERE region = 4 AND EXISTS (SELECT FROM towns WHERE town = h.town AND region > 3)');

DROP TABLE towns, homes;
