\set ECHO none
-- Joins of three or more tables, semi-joins and anti-joins.
LOAD 'summaries';
BEGIN;
-- The first ten players have most of the rows in every table, which no pair of tables can tell of a third.
CREATE TABLE players AS SELECT i AS id, (i <= 10 OR i % 7 = 0) AS famous FROM generate_series(1, 500) i;
CREATE TABLE games AS
SELECT CASE WHEN i % 2 = 0 THEN 1 + i % 10 ELSE nullif(1 + i * 7 % 550, 78) END AS player, i % 6 AS club, i % 4 AS year
FROM generate_series(1, 600) i;
CREATE TABLE prizes AS SELECT CASE WHEN i % 3 = 0 THEN i ELSE 1 + i % 10 END AS player, i % 5 AS kind FROM generate_series(1, 150) i;
CREATE TABLE wages AS SELECT CASE WHEN i % 4 = 0 THEN 1 + i % 10 ELSE i END AS player, i % 9 AS pay FROM generate_series(1, 200) i;
CREATE TABLE seasons AS SELECT club, year, club * year AS wins FROM generate_series(0, 5) club, generate_series(0, 3) year;
CREATE TABLE kinds AS SELECT i AS kind FROM generate_series(0, 4) i;
ANALYZE players, games, prizes, wages, seasons, kinds;
SELECT count(summary_track(name)) FROM unnest('{players,games,prizes,wages,seasons}'::regclass[]) name \gset

CREATE TABLE larger (query) AS VALUES
  ('SELECT FROM games JOIN prizes USING (player) JOIN wages USING (player)'),
  ('SELECT FROM players JOIN games g ON g.player = id JOIN prizes p ON p.player = id JOIN wages w ON w.player = id WHERE famous AND pay < 5'),
  ('SELECT FROM seasons JOIN games USING (club, year) JOIN prizes USING (player) JOIN wages USING (player) WHERE wins > 3 AND kind = 1'),
  ('SELECT FROM games a JOIN games b USING (player, club) JOIN prizes USING (player) WHERE a.year = 0 AND b.year = 2');
CALL verify('joins of tables that fit their samples are exact', $$
  SELECT planned = actual AND native < actual * 0.8 AS ok, e.* FROM larger, estimates(query) e $$);
CALL verify('and so is each join within them', $$
  SELECT summary_qerror = 1 AS ok, e.* FROM larger, summary_explain(query) e $$);
SET LOCAL geqo_threshold = 2;
CALL verify('also in the genetic search', 'SELECT planned = actual AS ok, e.* FROM larger, estimates(query) e');
RESET geqo_threshold;
CALL verify('other clauses, untracked tables and outer joins build on them', $$
  SELECT abs(planned / actual - 1) < 0.001 AS ok, * FROM estimates($q$
    SELECT FROM kinds JOIN prizes USING (kind) JOIN games USING (player) JOIN wages USING (player);
    SELECT FROM games JOIN prizes USING (player) JOIN wages USING (player) LEFT JOIN seasons USING (club, year);
    SELECT FROM kinds LEFT JOIN (games JOIN prizes USING (player) JOIN wages USING (player)) USING (kind)$q$)
  UNION ALL
  SELECT abs(planned_rows(query || ' WHERE pay + 0 < club') * 3 - planned_rows(query)) <= 3, query, NULL, NULL, NULL
  FROM (SELECT query FROM larger LIMIT 1) l $$);

CALL verify('semi-joins and anti-joins are exact too', $$
  SELECT planned = actual AND native <> actual AS ok, * FROM estimates($q$
    SELECT FROM players WHERE famous AND EXISTS (SELECT FROM prizes WHERE player = id);
    SELECT FROM games WHERE player IN (SELECT player FROM prizes WHERE kind = 1);
    SELECT FROM games g WHERE NOT EXISTS (SELECT FROM players WHERE id = g.player AND famous);
    SELECT FROM games g LEFT JOIN wages w USING (player) WHERE w.player IS NULL;
    SELECT FROM games g WHERE EXISTS (SELECT FROM seasons s WHERE s.club = g.club AND s.year = g.year AND wins > 5)$q$) $$);

-- Each part has four suppliers, and each of those two lines.
CREATE TABLE parts AS SELECT i AS part FROM generate_series(0, 9999) i;
CREATE TABLE supplies AS SELECT part, (part + j * 250) % 1000 AS supplier FROM parts, generate_series(0, 3) j;
CREATE TABLE lines AS SELECT part, supplier, n FROM supplies, generate_series(1, 2) n;
ALTER TABLE parts ADD PRIMARY KEY (part);
ALTER TABLE supplies ADD PRIMARY KEY (part, supplier);
ALTER TABLE lines ADD FOREIGN KEY (part, supplier) REFERENCES supplies;
ANALYZE parts, supplies, lines;
SELECT count(summary_track(name)) FROM unnest('{parts,supplies,lines}'::regclass[]) name \gset
-- About a thousand parts are drawn, so five deviations are 16%.
CALL verify('equalities on several columns stay together, in tables larger than their samples', $$
  SELECT abs(planned / actual - 1) < 0.16 AS ok, * FROM estimates($q$
    SELECT FROM parts p, lines l, supplies s WHERE p.part = l.part AND s.part = l.part AND s.supplier = l.supplier$q$) $$);
CALL verify('a foreign key with no orphans leaves few to an anti-join', $$
  SELECT planned <= 80000 / 8192 AS ok, * FROM estimates($q$
    SELECT FROM lines l WHERE NOT EXISTS (SELECT FROM supplies s WHERE (s.part, s.supplier) = (l.part, l.supplier))$q$) $$);

SELECT summary_track('lines', '{part,n}') \gset
CALL verify('a foreign key that is only partly tracked keeps its native estimate', $$
  SELECT planned = native AS ok, * FROM estimates($q$
    SELECT FROM lines JOIN supplies USING (part, supplier);
    SELECT FROM lines WHERE (part, supplier) IN (SELECT part, supplier FROM supplies)$q$) $$);
SELECT summary_track('lines') \gset

-- Its rows up to 1000 have equal values in both columns, which one hash draws together.
CREATE TABLE links AS SELECT i AS id, i % 1000 AS up FROM generate_series(1, 30000) i;
ANALYZE links;
SELECT summary_track('links') \gset
SET LOCAL join_collapse_limit = 1;
CALL verify('long joins keep their size', $$
  SELECT planned / truth BETWEEN 0.5 AND 2 AS ok, planned, tables, link
  FROM (VALUES ('links', 'USING (id)', 30, 30000), ('supplies', 'USING (part, supplier)', 14, 40000),
               ('links', 'ON t%1$s.up = t%2$s.id', 5, 29970)) v (name, link, tables, truth),
       planned_rows((SELECT format('SELECT FROM %s t1 ', name) || string_agg(format('JOIN ' || name || ' t%1$s ' || link, i, i - 1), ' ')
                     FROM generate_series(2, tables) i)) planned $$);
RESET join_collapse_limit;

CREATE FUNCTION spellings(tables text[], clauses text[]) RETURNS SETOF text LANGUAGE sql AS $$
  SELECT format('SELECT FROM %s WHERE %s', (SELECT string_agg(name, ', ' ORDER BY md5(name || turn)) FROM unnest(tables) name), clause)
  FROM generate_series(1, 8) turn, unnest(clauses) clause
$$;
CALL verify('an estimate does not depend on the order of the tables, or on which equalities are written', $$
  SELECT count(DISTINCT planned_rows(query)) = 1 AS ok, array_agg(DISTINCT planned_rows(query))
  FROM (SELECT 1 AS kind, spellings('{parts p,lines l,supplies s,games g}', ARRAY[
          'p.part = l.part AND s.part = l.part AND s.supplier = l.supplier AND g.player = s.part AND n = 1',
          'n = 1 AND l.supplier = s.supplier AND g.player = p.part AND g.player = l.part AND p.part = s.part'])
        UNION ALL SELECT 2, spellings('{games g,prizes p,wages w}', ARRAY[
          'g.player = p.player AND p.kind = w.pay AND w.player = g.club', 'g.club = w.player AND w.pay = p.kind AND p.player = g.player'])) s (kind, query)
  GROUP BY kind $$);
-- PostgreSQL rounds each join to whole rows, of which the smallest here has 70.
CALL verify('nor does that of a join with a semi-join', $$
  SELECT max(planned) / min(planned) < 1 + 2 / 70.0 AS ok, array_agg(DISTINCT planned)
  FROM spellings('{games g,prizes p,players}', ARRAY[
         'g.player = p.player AND id = p.player AND EXISTS (SELECT FROM wages w WHERE w.player = id AND pay > 3)']) query,
       planned_rows(query) planned $$);
ROLLBACK;
