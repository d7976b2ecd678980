\set ECHO none
-- Joins in which only some tables or columns are tracked, so that our estimates meet native ones.
-- Every table fits in its samples, and in those of ANALYZE.
BEGIN;
CREATE TABLE parts (part int PRIMARY KEY, supplier int);
CREATE TABLE supplies (part int REFERENCES parts, supplier int, PRIMARY KEY (part, supplier));
CREATE TABLE lines (part int, supplier int, FOREIGN KEY (part, supplier) REFERENCES supplies);
INSERT INTO parts SELECT i, i % 20 FROM generate_series(0, 59) i;
INSERT INTO supplies SELECT part, i FROM parts, generate_series(0, 19) i WHERE (part + i) % 5 = 0;
INSERT INTO lines SELECT part, supplier FROM supplies, generate_series(1, 2);
ANALYZE parts, supplies, lines;
SELECT count(summary_track(name)) FROM unnest('{parts,supplies}'::regclass[]) name \gset

-- PostgreSQL gets all these right, mostly from the foreign keys.
CREATE PROCEDURE verify_right(claim text, queries text) LANGUAGE sql AS $$
  CALL verify(claim, format('SELECT abs(planned - actual) <= 1 AS ok, * FROM estimates(%L)', queries))
$$;

CALL verify_right('the foreign key of an untracked table still counts', $$
  SELECT FROM lines JOIN parts USING (part, supplier) JOIN supplies USING (part, supplier) $$);

SELECT summary_track('lines', '{part}') \gset
\set three_ways 'SELECT FROM parts JOIN lines USING (part) JOIN supplies s ON (s.part, s.supplier) = (lines.part, lines.supplier);'
\set three_ways :three_ways 'SELECT FROM lines JOIN supplies USING (part, supplier) JOIN parts USING (part);'
\set three_ways :three_ways 'SELECT FROM lines JOIN supplies USING (part, supplier) JOIN lines again USING (part)'
CALL verify_right('so does a partly tracked one, with a third table on one of its columns', :'three_ways');
SET LOCAL geqo_threshold = 2;
CALL verify_right('also in the genetic search', :'three_ways');
RESET geqo_threshold;
CALL verify_right('and when its untracked column is equal to a constant', $$
  SELECT FROM lines JOIN supplies USING (part, supplier) WHERE supplier = 3 $$);
CALL verify_right('a join is sized by its first pair of inputs, which here leaves the semi-join for last', $$
  SELECT FROM lines a JOIN lines b USING (part) JOIN lines c USING (part)
  WHERE EXISTS (SELECT FROM lines WHERE (part, supplier) = (c.part, c.supplier)) $$);

SELECT summary_track('lines') \gset
CALL verify_right('a tracked foreign key counts when a column is equal to a parameter', $$
  SELECT FROM lines JOIN supplies USING (part, supplier) WHERE supplier = (SELECT 3);
  SELECT FROM lines JOIN supplies USING (part, supplier) JOIN lines again USING (part, supplier) WHERE supplier = (SELECT 3) $$);
ROLLBACK;
