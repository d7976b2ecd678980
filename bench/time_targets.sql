-- The project's speed targets, at 10 million rows in a serial plan.
\ir shared/tables.sql

CREATE TEMP TABLE stored AS SELECT range_sample_agg(k) AS s FROM keys;
CREATE TEMP TABLE questions AS
SELECT int8range(least(a, b), greatest(a, b)) AS r
FROM (SELECT (random() * 2 ^ 52)::bigint AS a, (random() * 2 ^ 52)::bigint AS b FROM generate_series(1, 100000)) ends;

CREATE TEMP TABLE targets AS
SELECT work, against, figure(ms) AS ms, ratio, most AS target
FROM (SELECT format('`%s_agg(k)`', name), '`sum(k)`', format('SELECT %s_agg(k) FROM keys', name), 'SELECT sum(k) FROM keys', most
      FROM (VALUES ('varopt_sample', 1.25), ('count_min', 1.25), ('count_sketch', 1.25), ('distinct_sample', 1.2),
                   ('distinct_counter', 1.15), ('range_sample', 1.5), ('inverse_sample', 1.5)) AS plain (name, most)
      UNION ALL VALUES
        ('`varopt_sample_agg(k, w, 1024)`', '`sum(w)`', 'SELECT varopt_sample_agg(k, w, 1024) FROM wide', 'SELECT sum(w) FROM wide', 1.25),
        ('`range_sample_agg(k, w, 1024)`', '`sum(w)`', 'SELECT range_sample_agg(k, w, 1024) FROM wide', 'SELECT sum(w) FROM wide', 1.5),
        ('`range_sample_agg((k, n))`', '`count((k, n))`', 'SELECT range_sample_agg((k, n)) FROM wide', 'SELECT count((k, n)) FROM wide', 1.4),
        ('`frequent_items_agg(word)`', '`sum(n)`', 'SELECT frequent_items_agg(word) FROM wide', 'SELECT sum(n) FROM wide', 1.8),
        ('`frequent_items_agg(code)`', '`sum(n)`', 'SELECT frequent_items_agg(code) FROM wide', 'SELECT sum(n) FROM wide', 1.8),
        ('100,000 `range_sum`s of one stored sample', '`sum(k)`', 'SELECT sum(range_sum(s, r)) FROM stored, questions', 'SELECT sum(k) FROM keys', 1)
     ) AS cases (work, against, query, baseline, most),
     race(query, baseline, :rounds + 2);

SELECT markdown('TABLE targets') \g time_targets.md
