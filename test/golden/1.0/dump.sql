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
COMMENT ON EXTENSION summaries IS 'small mergeable summaries of large tables, with error bounds';
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.visits (
    page integer,
    section integer,
    client integer
);
CREATE MATERIALIZED VIEW public.by_page_parts AS
 SELECT t.page AS g1,
    count(*) AS a1,
    sum(t.client) AS a2,
    public.count_min_agg(t.client, 8) AS a3,
    public.range_sample_agg(t.client) AS a4,
    count(*) AS a5,
    false AS stale,
    NULL::bigint AS layout
   FROM public.visits t
  WHERE true
  GROUP BY t.page
 HAVING (count(*) > 0)
UNION ALL
 SELECT NULL::integer AS g1,
    NULL::bigint AS a1,
    NULL::bigint AS a2,
    NULL::public.count_min AS a3,
    NULL::public.range_sample AS a4,
    NULL::bigint AS a5,
    NULL::boolean AS stale,
    public.summary_table_layout('public.visits'::regclass, 'summaries_6680751017591564412'::text) AS layout
  WITH NO DATA;
CREATE VIEW public.by_page AS
 SELECT g.g1 AS page,
    g.a1 AS count,
    g.a2 AS sum,
    g.a3 AS hits,
    g.a4 AS clients
   FROM ( SELECT p.g1,
            COALESCE((sum(p.a1))::bigint, (0)::bigint) AS a1,
            (sum(p.a2))::bigint AS a2,
            public.summary_union_agg(p.a3) AS a3,
            public.summary_union_agg(p.a4) AS a4,
            COALESCE((sum(p.a5))::bigint, (0)::bigint) AS a5,
            false AS stale,
            NULL::bigint AS layout
           FROM public.by_page_parts p
          WHERE (p.layout IS NULL)
          GROUP BY p.g1
         HAVING ((bool_or(p.stale) IS NOT TRUE) AND (sum(p.a5) > (0)::numeric) AND ( SELECT (public.summary_table_limit('public.by_page_parts'::regclass, 3) IS NOT NULL)))
        UNION ALL
         SELECT t.page AS g1,
            count(*) AS a1,
            sum(t.client) AS a2,
            public.count_min_agg(t.client, 8) AS a3,
            public.range_sample_agg(t.client) AS a4,
            count(*) AS a5,
            false AS stale,
            NULL::bigint AS layout
           FROM (( SELECT t_1.page,
                    t_1.client
                   FROM public.visits t_1
                  WHERE (true AND (EXISTS ( SELECT
                           FROM public.by_page_parts p
                          WHERE (p.stale AND (t_1.page = p.g1)))))
                 LIMIT public.summary_table_limit('public.by_page_parts'::regclass, 1))
                UNION ALL
                ( SELECT t_1.page,
                    t_1.client
                   FROM public.visits t_1
                  WHERE (true AND (num_nulls(t_1.page) > 0) AND (EXISTS ( SELECT
                           FROM public.by_page_parts p
                          WHERE (p.stale AND (ARRAY[t_1.page] = ARRAY[p.g1]) AND (num_nulls(t_1.page) = num_nulls(p.g1))))))
                 LIMIT public.summary_table_limit('public.by_page_parts'::regclass, 2))
                UNION ALL
                ( SELECT t_1.page,
                    t_1.client
                   FROM public.visits t_1
                  WHERE (true AND true)
                 LIMIT public.summary_table_limit('public.by_page_parts'::regclass, 3))) t
          GROUP BY t.page) g;
COPY public.summary_tracked (relation, statistics) FROM stdin;
17736	U1UBDIBADXB1YmxpYwB2aXNpdHMBhfv4N7ZVRn0DBHBhZ2UHc2VjdGlvbgZjbGllbnQBDXB1YmxpYwB2aXNpdHMeAAEAHi0BAQMHgAAAAAAAAAEAAQIDBAIDBAIDBAIDBAIDBAIDBAIDBAIDBAIDBAIDBAItAQEDB4AAAAAAAAABAAECAwQCAwQCAwQCAwQCAwQCAwQCAwQCAwQCAwQCAwQCSAEBHgeAAAAAAAAAAQECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHgIDBAUGBwgJCgsMDQ4PEBESExQVFhcYGRobHB0eH1x4wKdchF+b
\.
COPY public.visits (page, section, client) FROM stdin;
1	1	1
2	2	2
0	0	3
1	1	4
2	2	5
0	0	6
1	1	7
2	2	8
0	0	9
1	1	10
2	2	11
0	0	12
1	1	13
2	2	14
0	0	15
1	1	16
2	2	17
0	0	18
1	1	19
2	2	20
0	0	21
1	1	22
2	2	23
0	0	24
1	1	25
2	2	26
0	0	27
1	1	28
2	2	29
0	0	30
\.
CREATE TRIGGER summaries_6680751017591564412_delete AFTER DELETE ON public.visits REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT WHEN ((('public.by_page_parts'::regclass)::oid <> ('public.by_page'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_6680751017591564412');
ALTER TABLE public.visits ENABLE ALWAYS TRIGGER summaries_6680751017591564412_delete;
CREATE TRIGGER summaries_6680751017591564412_insert AFTER INSERT ON public.visits REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_page_parts'::regclass)::oid <> ('public.by_page'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_6680751017591564412');
ALTER TABLE public.visits ENABLE ALWAYS TRIGGER summaries_6680751017591564412_insert;
CREATE TRIGGER summaries_6680751017591564412_truncate AFTER TRUNCATE ON public.visits FOR EACH STATEMENT WHEN ((('public.by_page_parts'::regclass)::oid <> ('public.by_page'::regclass)::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_6680751017591564412');
ALTER TABLE public.visits ENABLE ALWAYS TRIGGER summaries_6680751017591564412_truncate;
CREATE TRIGGER summaries_6680751017591564412_update AFTER UPDATE ON public.visits REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN ((('public.by_page_parts'::regclass)::oid <> (public.summary_table_watch('public.by_page'::regclass))::oid)) EXECUTE FUNCTION public.summary_table_follow('summaries_6680751017591564412');
ALTER TABLE public.visits ENABLE ALWAYS TRIGGER summaries_6680751017591564412_update;
REFRESH MATERIALIZED VIEW public.by_page_parts;
