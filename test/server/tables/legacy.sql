-- Summary tables for legacy.pl, as pg_dump --no-owner --no-comments saved them under version 1.0.
-- That test has their queries. They were made in the time zone Asia/Kolkata. Afterwards sales.amount
-- was renamed to price, and subtracting.total to revenue.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE EXTENSION IF NOT EXISTS summaries WITH SCHEMA public;
CREATE DOMAIN public.grade AS integer
	CONSTRAINT grade_check CHECK ((VALUE >= 0));
SET default_tablespace = '';
CREATE TABLE public.calls (
    day integer,
    item integer,
    amount integer
)
PARTITION BY RANGE (day);
SET default_table_access_method = heap;
CREATE MATERIALIZED VIEW public.by_day_parts AS
 SELECT t.day AS g1,
    count(*) AS a1,
    public.distinct_counter_agg(t.item, 16) AS a2,
    count(*) AS a3,
    false AS stale,
    NULL::bigint AS layout
   FROM public.calls t
  WHERE true
  GROUP BY t.day
 HAVING (count(*) > 0)
UNION ALL
 SELECT NULL::integer AS g1,
    NULL::bigint AS a1,
    NULL::public.distinct_counter AS a2,
    NULL::bigint AS a3,
    NULL::boolean AS stale,
    public.summary_table_layout('public.calls'::regclass, 'summaries_8696207383032393667'::text) AS layout
  WITH NO DATA;
CREATE VIEW public.by_day AS
 SELECT g.g1 AS day,
    g.a1 AS n,
    g.a2 AS items
   FROM ( SELECT p.g1,
            COALESCE((sum(p.a1))::bigint, (0)::bigint) AS a1,
            public.summary_union_agg(p.a2) AS a2,
            COALESCE((sum(p.a3))::bigint, (0)::bigint) AS a3,
            false AS stale,
            NULL::bigint AS layout
           FROM public.by_day_parts p
          WHERE (p.layout IS NULL)
          GROUP BY p.g1
         HAVING ((bool_or(p.stale) IS NOT TRUE) AND (sum(p.a3) > (0)::numeric) AND ( SELECT (public.summary_table_limit('public.by_day_parts'::regclass, 3) IS NOT NULL)))
        UNION ALL
         SELECT t.day AS g1,
            count(*) AS a1,
            public.distinct_counter_agg(t.item, 16) AS a2,
            count(*) AS a3,
            false AS stale,
            NULL::bigint AS layout
           FROM (( SELECT t_1.day,
                    t_1.item
                   FROM public.calls t_1
                  WHERE (true AND (EXISTS ( SELECT
                           FROM public.by_day_parts p
                          WHERE (p.stale AND (t_1.day = p.g1)))))
                 LIMIT public.summary_table_limit('public.by_day_parts'::regclass, 1))
                UNION ALL
                ( SELECT t_1.day,
                    t_1.item
                   FROM public.calls t_1
                  WHERE (true AND (num_nulls(t_1.day) > 0) AND (EXISTS ( SELECT
                           FROM public.by_day_parts p
                          WHERE (p.stale AND (ARRAY[t_1.day] = ARRAY[p.g1]) AND (num_nulls(t_1.day) = num_nulls(p.g1))))))
                 LIMIT public.summary_table_limit('public.by_day_parts'::regclass, 2))
                UNION ALL
                ( SELECT t_1.day,
                    t_1.item
                   FROM public.calls t_1
                  WHERE (true AND true)
                 LIMIT public.summary_table_limit('public.by_day_parts'::regclass, 3))) t
          GROUP BY t.day) g;
CREATE VIEW public.busy_days AS
 SELECT by_day.day,
    by_day.n
   FROM public.by_day
  WHERE (by_day.n > 5);
CREATE TABLE public.calls_1 (
    day integer,
    item integer,
    amount integer
);
CREATE TABLE public.calls_2 (
    day integer,
    item integer,
    amount integer
);
CREATE TABLE public.sales (
    ts timestamp with time zone,
    shop character varying(8),
    grade public.grade,
    item integer,
    price integer
);
CREATE MATERIALIZED VIEW public.local_days_parts AS
 SELECT date_trunc('day'::text, t.ts, 'Asia/Kolkata'::text) AS g1,
    date(timezone('Asia/Kolkata'::text, t.ts)) AS g2,
    "extract"('hour'::text, timezone('Asia/Kolkata'::text, t.ts)) AS g3,
    count(*) AS a1,
    count(*) AS a2,
    false AS stale,
    NULL::bigint AS layout
   FROM public.sales t
  WHERE true
  GROUP BY (date_trunc('day'::text, t.ts, 'Asia/Kolkata'::text)), (date(timezone('Asia/Kolkata'::text, t.ts))), ("extract"('hour'::text, timezone('Asia/Kolkata'::text, t.ts)))
 HAVING (count(*) > 0)
UNION ALL
 SELECT NULL::timestamp with time zone AS g1,
    NULL::date AS g2,
    NULL::numeric AS g3,
    NULL::bigint AS a1,
    NULL::bigint AS a2,
    NULL::boolean AS stale,
    public.summary_table_layout('public.sales'::regclass, 'summaries_8052552198848658346'::text) AS layout
  WITH NO DATA;
CREATE VIEW public.local_days AS
 SELECT g.g1 AS day,
    g.g2 AS date,
    g.g3 AS hour,
    g.a1 AS n
   FROM ( SELECT p.g1,
            p.g2,
            p.g3,
            COALESCE((sum(p.a1))::bigint, (0)::bigint) AS a1,
            COALESCE((sum(p.a2))::bigint, (0)::bigint) AS a2,
            false AS stale,
            NULL::bigint AS layout
           FROM public.local_days_parts p
          WHERE (p.layout IS NULL)
          GROUP BY p.g1, p.g2, p.g3
         HAVING ((bool_or(p.stale) IS NOT TRUE) AND (sum(p.a2) > (0)::numeric) AND ( SELECT (public.summary_table_limit('public.local_days_parts'::regclass, 3) IS NOT NULL)))
        UNION ALL
         SELECT date_trunc('day'::text, t.ts, 'Asia/Kolkata'::text) AS g1,
            date(timezone('Asia/Kolkata'::text, t.ts)) AS g2,
            "extract"('hour'::text, timezone('Asia/Kolkata'::text, t.ts)) AS g3,
            count(*) AS a1,
            count(*) AS a2,
            false AS stale,
            NULL::bigint AS layout
           FROM (( SELECT t_1.ts
                   FROM public.sales t_1
                  WHERE (true AND (EXISTS ( SELECT
                           FROM public.local_days_parts p
                          WHERE (p.stale AND (date_trunc('day'::text, t_1.ts, 'Asia/Kolkata'::text) = p.g1) AND (date(timezone('Asia/Kolkata'::text, t_1.ts)) = p.g2) AND ("extract"('hour'::text, timezone('Asia/Kolkata'::text, t_1.ts)) = p.g3)))))
                 LIMIT public.summary_table_limit('public.local_days_parts'::regclass, 1))
                UNION ALL
                ( SELECT t_1.ts
                   FROM public.sales t_1
                  WHERE (true AND (num_nulls(date_trunc('day'::text, t_1.ts, 'Asia/Kolkata'::text), date(timezone('Asia/Kolkata'::text, t_1.ts)), "extract"('hour'::text, timezone('Asia/Kolkata'::text, t_1.ts))) > 0) AND (EXISTS ( SELECT
                           FROM public.local_days_parts p
                          WHERE (p.stale AND (ARRAY[date_trunc('day'::text, t_1.ts, 'Asia/Kolkata'::text)] = ARRAY[p.g1]) AND (num_nulls(date_trunc('day'::text, t_1.ts, 'Asia/Kolkata'::text)) = num_nulls(p.g1)) AND (ARRAY[date(timezone('Asia/Kolkata'::text, t_1.ts))] = ARRAY[p.g2]) AND (num_nulls(date(timezone('Asia/Kolkata'::text, t_1.ts))) = num_nulls(p.g2)) AND (ARRAY["extract"('hour'::text, timezone('Asia/Kolkata'::text, t_1.ts))] = ARRAY[p.g3]) AND (num_nulls("extract"('hour'::text, timezone('Asia/Kolkata'::text, t_1.ts))) = num_nulls(p.g3))))))
                 LIMIT public.summary_table_limit('public.local_days_parts'::regclass, 2))
                UNION ALL
                ( SELECT t_1.ts
                   FROM public.sales t_1
                  WHERE (true AND true)
                 LIMIT public.summary_table_limit('public.local_days_parts'::regclass, 3))) t
          GROUP BY (date_trunc('day'::text, t.ts, 'Asia/Kolkata'::text)), (date(timezone('Asia/Kolkata'::text, t.ts))), ("extract"('hour'::text, timezone('Asia/Kolkata'::text, t.ts)))) g;
CREATE MATERIALIZED VIEW public.odd_groups_parts AS
 SELECT (t.grade)::integer AS g1,
    t.shop AS g2,
    t.shop AS g3,
    7 AS g4,
    count(*) AS a1,
    count(*) AS a2,
    false AS stale,
    NULL::bigint AS layout
   FROM public.sales t
  WHERE true
  GROUP BY (t.grade)::integer, t.shop, t.shop, 7::integer
 HAVING (count(*) > 0)
UNION ALL
 SELECT NULL::integer AS g1,
    NULL::character varying AS g2,
    NULL::character varying AS g3,
    NULL::integer AS g4,
    NULL::bigint AS a1,
    NULL::bigint AS a2,
    NULL::boolean AS stale,
    public.summary_table_layout('public.sales'::regclass, 'summaries_4309688289426952689'::text) AS layout
  WITH NO DATA;
CREATE VIEW public.odd_groups AS
 SELECT g.g1 AS grade,
    g.g2 AS shop,
    g.g2 AS again,
    g.g4 AS seven,
    g.a1 AS n
   FROM ( SELECT p.g1,
            p.g2,
            p.g3,
            p.g4,
            COALESCE((sum(p.a1))::bigint, (0)::bigint) AS a1,
            COALESCE((sum(p.a2))::bigint, (0)::bigint) AS a2,
            false AS stale,
            NULL::bigint AS layout
           FROM public.odd_groups_parts p
          WHERE (p.layout IS NULL)
          GROUP BY p.g1, p.g2, p.g3, p.g4
         HAVING ((bool_or(p.stale) IS NOT TRUE) AND (sum(p.a2) > (0)::numeric) AND ( SELECT (public.summary_table_limit('public.odd_groups_parts'::regclass, 3) IS NOT NULL)))
        UNION ALL
         SELECT (t.grade)::integer AS g1,
            t.shop AS g2,
            t.shop AS g3,
            7 AS g4,
            count(*) AS a1,
            count(*) AS a2,
            false AS stale,
            NULL::bigint AS layout
           FROM (( SELECT t_1.shop,
                    t_1.grade
                   FROM public.sales t_1
                  WHERE (true AND (EXISTS ( SELECT
                           FROM public.odd_groups_parts p
                          WHERE (p.stale AND ((t_1.grade)::integer = p.g1) AND ((t_1.shop)::text = (p.g2)::text) AND ((t_1.shop)::text = (p.g3)::text) AND (7 = p.g4)))))
                 LIMIT public.summary_table_limit('public.odd_groups_parts'::regclass, 1))
                UNION ALL
                ( SELECT t_1.shop,
                    t_1.grade
                   FROM public.sales t_1
                  WHERE (true AND (num_nulls((t_1.grade)::integer, t_1.shop, t_1.shop, 7) > 0) AND (EXISTS ( SELECT
                           FROM public.odd_groups_parts p
                          WHERE (p.stale AND (ARRAY[(t_1.grade)::integer] = ARRAY[p.g1]) AND (num_nulls((t_1.grade)::integer) = num_nulls(p.g1)) AND (ARRAY[t_1.shop] = ARRAY[p.g2]) AND (num_nulls(t_1.shop) = num_nulls(p.g2)) AND (ARRAY[t_1.shop] = ARRAY[p.g3]) AND (num_nulls(t_1.shop) = num_nulls(p.g3)) AND (ARRAY[7] = ARRAY[p.g4]) AND (num_nulls(7) = num_nulls(p.g4))))))
                 LIMIT public.summary_table_limit('public.odd_groups_parts'::regclass, 2))
                UNION ALL
                ( SELECT t_1.shop,
                    t_1.grade
                   FROM public.sales t_1
                  WHERE (true AND true)
                 LIMIT public.summary_table_limit('public.odd_groups_parts'::regclass, 3))) t
          GROUP BY (t.grade)::integer, t.shop, t.shop, 7::integer) g;
CREATE MATERIALIZED VIEW public.overall_parts AS
 SELECT count(*) AS a1,
    sum(t.price) AS a2,
    count(t.price) FILTER (WHERE true) AS a3,
    count(*) AS a4,
    false AS stale,
    NULL::bigint AS layout
   FROM public.sales t
  WHERE true
 HAVING (count(*) > 0)
UNION ALL
 SELECT NULL::bigint AS a1,
    NULL::bigint AS a2,
    NULL::bigint AS a3,
    NULL::bigint AS a4,
    NULL::boolean AS stale,
    public.summary_table_layout('public.sales'::regclass, 'summaries_5174038740752554955'::text) AS layout
  WITH NO DATA;
CREATE VIEW public.overall AS
 SELECT g.a1 AS n,
        CASE
            WHEN (g.a3 > 0) THEN g.a2
            ELSE NULL::bigint
        END AS total
   FROM ( SELECT COALESCE((sum(p.a1))::bigint, (0)::bigint) AS a1,
            (sum(p.a2))::bigint AS a2,
            COALESCE((sum(p.a3))::bigint, (0)::bigint) AS a3,
            COALESCE((sum(p.a4))::bigint, (0)::bigint) AS a4,
            false AS stale,
            NULL::bigint AS layout
           FROM public.overall_parts p
          WHERE (p.layout IS NULL)
         HAVING ((bool_or(p.stale) IS NOT TRUE) AND true AND ( SELECT (public.summary_table_limit('public.overall_parts'::regclass, 3) IS NOT NULL)))
        UNION ALL
         SELECT count(*) AS a1,
            sum(t.amount) AS a2,
            count(t.amount) FILTER (WHERE true) AS a3,
            count(*) AS a4,
            false AS stale,
            NULL::bigint AS layout
           FROM (( SELECT t_1.price AS amount
                   FROM public.sales t_1
                  WHERE (true AND true)
                 LIMIT public.summary_table_limit('public.overall_parts'::regclass, 1))
                UNION ALL
                ( SELECT t_1.price AS amount
                   FROM public.sales t_1
                  WHERE (true AND true)
                 LIMIT public.summary_table_limit('public.overall_parts'::regclass, 3))) t
         HAVING ((public.summary_table_limit('public.overall_parts'::regclass, 1) IS NULL) OR (public.summary_table_limit('public.overall_parts'::regclass, 3) IS NULL))) g;
CREATE MATERIALIZED VIEW public.subtracting_parts AS
 SELECT t.item AS g1,
    sum(t.price) AS a1,
    public.count_min_agg(t.shop, 8) FILTER (WHERE (t.price > 2)) AS a2,
    count(t.price) FILTER (WHERE true) AS a3,
    count(t.shop) FILTER (WHERE (t.price > 2)) AS a4,
    count(*) AS a5,
    false AS stale,
    NULL::bigint AS layout
   FROM public.sales t
  WHERE (t.item <> 3)
  GROUP BY t.item
 HAVING (count(*) > 0)
UNION ALL
 SELECT NULL::integer AS g1,
    NULL::bigint AS a1,
    NULL::public.count_min AS a2,
    NULL::bigint AS a3,
    NULL::bigint AS a4,
    NULL::bigint AS a5,
    NULL::boolean AS stale,
    public.summary_table_layout('public.sales'::regclass, 'summaries_16382504021742400'::text) AS layout
  WITH NO DATA;
CREATE VIEW public.subtracting WITH (security_barrier='true') AS
 SELECT g.g1 AS item,
        CASE
            WHEN (g.a3 > 0) THEN g.a1
            ELSE NULL::bigint
        END AS revenue,
        CASE
            WHEN (g.a4 > 0) THEN g.a2
            ELSE NULL::public.count_min
        END AS shops
   FROM ( SELECT p.g1,
            (sum(p.a1))::bigint AS a1,
            public.summary_union_agg(p.a2) AS a2,
            COALESCE((sum(p.a3))::bigint, (0)::bigint) AS a3,
            COALESCE((sum(p.a4))::bigint, (0)::bigint) AS a4,
            COALESCE((sum(p.a5))::bigint, (0)::bigint) AS a5,
            false AS stale,
            NULL::bigint AS layout
           FROM public.subtracting_parts p
          WHERE (p.layout IS NULL)
          GROUP BY p.g1
         HAVING ((bool_or(p.stale) IS NOT TRUE) AND (sum(p.a5) > (0)::numeric) AND ( SELECT (public.summary_table_limit('public.subtracting_parts'::regclass, 3) IS NOT NULL)))
        UNION ALL
         SELECT t.item AS g1,
            sum(t.amount) AS a1,
            public.count_min_agg(t.shop, 8) FILTER (WHERE (t.amount > 2)) AS a2,
            count(t.amount) FILTER (WHERE true) AS a3,
            count(t.shop) FILTER (WHERE (t.amount > 2)) AS a4,
            count(*) AS a5,
            false AS stale,
            NULL::bigint AS layout
           FROM (( SELECT t_1.shop,
                    t_1.item,
                    t_1.price AS amount
                   FROM public.sales t_1
                  WHERE ((t_1.item <> 3) AND (EXISTS ( SELECT
                           FROM public.subtracting_parts p
                          WHERE (p.stale AND (t_1.item = p.g1)))))
                 LIMIT public.summary_table_limit('public.subtracting_parts'::regclass, 1))
                UNION ALL
                ( SELECT t_1.shop,
                    t_1.item,
                    t_1.price AS amount
                   FROM public.sales t_1
                  WHERE ((t_1.item <> 3) AND (num_nulls(t_1.item) > 0) AND (EXISTS ( SELECT
                           FROM public.subtracting_parts p
                          WHERE (p.stale AND (ARRAY[t_1.item] = ARRAY[p.g1]) AND (num_nulls(t_1.item) = num_nulls(p.g1))))))
                 LIMIT public.summary_table_limit('public.subtracting_parts'::regclass, 2))
                UNION ALL
                ( SELECT t_1.shop,
                    t_1.item,
                    t_1.price AS amount
                   FROM public.sales t_1
                  WHERE ((t_1.item <> 3) AND true)
                 LIMIT public.summary_table_limit('public.subtracting_parts'::regclass, 3))) t
          GROUP BY t.item) g;
ALTER TABLE ONLY public.calls ATTACH PARTITION public.calls_1 FOR VALUES FROM (0) TO (10);
ALTER TABLE ONLY public.calls ATTACH PARTITION public.calls_2 FOR VALUES FROM (10) TO (20);
COPY public.calls_1 (day, item, amount) FROM stdin;
\.
COPY public.calls_2 (day, item, amount) FROM stdin;
\.
COPY public.sales (ts, shop, grade, item, price) FROM stdin;
\.
COPY public.summary_tracked (relation, statistics) FROM stdin;
\.
CREATE TRIGGER summaries_16382504021742400_delete AFTER DELETE ON public.sales REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.subtracting_parts'::regclass)::oid <> ('public.subtracting'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_16382504021742400');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_16382504021742400_delete;
CREATE TRIGGER summaries_16382504021742400_insert AFTER INSERT ON public.sales REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.subtracting_parts'::regclass)::oid <> ('public.subtracting'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_16382504021742400');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_16382504021742400_insert;
CREATE TRIGGER summaries_16382504021742400_truncate AFTER TRUNCATE ON public.sales FOR EACH STATEMENT WHEN ((('public.subtracting_parts'::regclass)::oid <> ('public.subtracting'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_16382504021742400');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_16382504021742400_truncate;
CREATE TRIGGER summaries_16382504021742400_update AFTER UPDATE ON public.sales REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.subtracting_parts'::regclass)::oid <> (public.summary_table_watch('public.subtracting'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_16382504021742400');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_16382504021742400_update;
CREATE TRIGGER summaries_4309688289426952689_delete AFTER DELETE ON public.sales REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.odd_groups_parts'::regclass)::oid <> ('public.odd_groups'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_4309688289426952689');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_4309688289426952689_delete;
CREATE TRIGGER summaries_4309688289426952689_insert AFTER INSERT ON public.sales REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.odd_groups_parts'::regclass)::oid <> ('public.odd_groups'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_4309688289426952689');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_4309688289426952689_insert;
CREATE TRIGGER summaries_4309688289426952689_truncate AFTER TRUNCATE ON public.sales FOR EACH STATEMENT WHEN ((('public.odd_groups_parts'::regclass)::oid <> ('public.odd_groups'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_4309688289426952689');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_4309688289426952689_truncate;
CREATE TRIGGER summaries_4309688289426952689_update AFTER UPDATE ON public.sales REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.odd_groups_parts'::regclass)::oid <> (public.summary_table_watch('public.odd_groups'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_4309688289426952689');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_4309688289426952689_update;
CREATE TRIGGER summaries_5174038740752554955_delete AFTER DELETE ON public.sales REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.overall_parts'::regclass)::oid <> ('public.overall'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_5174038740752554955');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_5174038740752554955_delete;
CREATE TRIGGER summaries_5174038740752554955_insert AFTER INSERT ON public.sales REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.overall_parts'::regclass)::oid <> ('public.overall'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_5174038740752554955');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_5174038740752554955_insert;
CREATE TRIGGER summaries_5174038740752554955_truncate AFTER TRUNCATE ON public.sales FOR EACH STATEMENT WHEN ((('public.overall_parts'::regclass)::oid <> ('public.overall'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_5174038740752554955');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_5174038740752554955_truncate;
CREATE TRIGGER summaries_5174038740752554955_update AFTER UPDATE ON public.sales REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.overall_parts'::regclass)::oid <> (public.summary_table_watch('public.overall'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_5174038740752554955');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_5174038740752554955_update;
CREATE TRIGGER summaries_8052552198848658346_delete AFTER DELETE ON public.sales REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.local_days_parts'::regclass)::oid <> ('public.local_days'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8052552198848658346');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_8052552198848658346_delete;
CREATE TRIGGER summaries_8052552198848658346_insert AFTER INSERT ON public.sales REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.local_days_parts'::regclass)::oid <> ('public.local_days'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8052552198848658346');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_8052552198848658346_insert;
CREATE TRIGGER summaries_8052552198848658346_truncate AFTER TRUNCATE ON public.sales FOR EACH STATEMENT WHEN ((('public.local_days_parts'::regclass)::oid <> ('public.local_days'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8052552198848658346');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_8052552198848658346_truncate;
CREATE TRIGGER summaries_8052552198848658346_update AFTER UPDATE ON public.sales REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.local_days_parts'::regclass)::oid <> (public.summary_table_watch('public.local_days'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8052552198848658346');
ALTER TABLE public.sales ENABLE ALWAYS TRIGGER summaries_8052552198848658346_update;
CREATE TRIGGER summaries_8696207383032393667_delete AFTER DELETE ON public.calls REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls ENABLE ALWAYS TRIGGER summaries_8696207383032393667_delete;
CREATE TRIGGER summaries_8696207383032393667_delete AFTER DELETE ON public.calls_1 REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_1 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_delete;
CREATE TRIGGER summaries_8696207383032393667_delete AFTER DELETE ON public.calls_2 REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_2 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_delete;
CREATE TRIGGER summaries_8696207383032393667_insert AFTER INSERT ON public.calls REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls ENABLE ALWAYS TRIGGER summaries_8696207383032393667_insert;
CREATE TRIGGER summaries_8696207383032393667_insert AFTER INSERT ON public.calls_1 REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_1 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_insert;
CREATE TRIGGER summaries_8696207383032393667_insert AFTER INSERT ON public.calls_2 REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_2 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_insert;
CREATE TRIGGER summaries_8696207383032393667_truncate AFTER TRUNCATE ON public.calls FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls ENABLE ALWAYS TRIGGER summaries_8696207383032393667_truncate;
CREATE TRIGGER summaries_8696207383032393667_truncate AFTER TRUNCATE ON public.calls_1 FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_1 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_truncate;
CREATE TRIGGER summaries_8696207383032393667_truncate AFTER TRUNCATE ON public.calls_2 FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> ('public.by_day'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_2 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_truncate;
CREATE TRIGGER summaries_8696207383032393667_update AFTER UPDATE ON public.calls REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> (public.summary_table_watch('public.by_day'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls ENABLE ALWAYS TRIGGER summaries_8696207383032393667_update;
CREATE TRIGGER summaries_8696207383032393667_update AFTER UPDATE ON public.calls_1 REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> (public.summary_table_watch('public.by_day'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_1 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_update;
CREATE TRIGGER summaries_8696207383032393667_update AFTER UPDATE ON public.calls_2 REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_day_parts'::regclass)::oid <> (public.summary_table_watch('public.by_day'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_8696207383032393667');
ALTER TABLE public.calls_2 ENABLE ALWAYS TRIGGER summaries_8696207383032393667_update;
GRANT SELECT(day) ON TABLE public.by_day TO reader;
GRANT SELECT(n) ON TABLE public.by_day TO reader;
GRANT SELECT ON TABLE public.subtracting TO reader WITH GRANT OPTION;
REFRESH MATERIALIZED VIEW public.by_day_parts;
REFRESH MATERIALIZED VIEW public.local_days_parts;
REFRESH MATERIALIZED VIEW public.odd_groups_parts;
REFRESH MATERIALIZED VIEW public.overall_parts;
REFRESH MATERIALIZED VIEW public.subtracting_parts;
