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
CREATE FOREIGN TABLE public.by_day_groups (
    day integer,
    prices public.quantile_sketch,
    ids public.distinct_sample,
    aggregate_4 bigint,
    aggregate_5 bigint,
    count bigint
)
SERVER summaries;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.by_day_history (
    day integer,
    prices public.quantile_sketch,
    ids public.distinct_sample,
    aggregate_4 bigint,
    aggregate_5 bigint,
    count bigint,
    wide boolean DEFAULT false NOT NULL,
    partition_name text,
    partition_bounds text,
    partition_oid oid,
    retained_at timestamp with time zone,
    history_id uuid DEFAULT gen_random_uuid() NOT NULL
);
CREATE TABLE public.by_day_parts (
    day integer,
    prices public.quantile_sketch,
    ids public.distinct_sample,
    aggregate_4 bigint,
    aggregate_5 bigint,
    count bigint,
    wide boolean,
    leaf bigint,
    state "char",
    stamp bigint
);
CREATE TABLE public.orders (
    day integer,
    id integer,
    price integer
)
PARTITION BY LIST (day);
CREATE VIEW public.by_day_query AS
 SELECT t.day,
    public.quantile_sketch_agg(t.price) AS prices,
    public.distinct_sample_agg(t.id) AS ids,
    count(t.price) AS aggregate_4,
    count(t.id) AS aggregate_5,
    count(*) AS count,
    'public.by_day_parts'::regclass AS parts_table,
    'public.by_day_groups'::regclass AS groups_table,
    'public.by_day_history'::regclass AS history_table,
    'Etc/UTC'::text AS time_zone
   FROM public.orders t
  GROUP BY t.day;
CREATE VIEW public.by_day AS
 SELECT t.day,
    t.count,
        CASE
            WHEN (NOT (t.aggregate_4 = '0'::bigint)) THEN t.prices
            ELSE NULL::public.quantile_sketch
        END AS prices,
        CASE
            WHEN (NOT (t.aggregate_5 = '0'::bigint)) THEN t.ids
            ELSE NULL::public.distinct_sample
        END AS ids
   FROM public.by_day_groups t
  WHERE ('public.by_day_query'::regclass IS NOT NULL);
CREATE FOREIGN TABLE public.by_page_groups (
    page integer,
    sum bigint,
    hits public.count_min,
    clients public.range_sample,
    count bigint
)
SERVER summaries;
CREATE TABLE public.by_page_parts (
    page integer,
    sum bigint,
    hits public.count_min,
    clients public.range_sample,
    count bigint,
    wide boolean,
    leaf bigint,
    state "char",
    stamp bigint
);
CREATE TABLE public.visits (
    page integer,
    section integer,
    client integer
);
CREATE VIEW public.by_page_query AS
 SELECT t.page,
    sum(t.client) AS sum,
    public.count_min_agg(t.client, 8) AS hits,
    public.range_sample_agg(t.client) AS clients,
    count(*) AS count,
    'public.by_page_parts'::regclass AS parts_table,
    'public.by_page_groups'::regclass AS groups_table,
    NULL::regclass AS history_table,
    'Etc/UTC'::text AS time_zone
   FROM public.visits t
  GROUP BY t.page;
CREATE VIEW public.by_page AS
 SELECT t.page,
    t.count,
    t.sum,
    t.hits,
    t.clients
   FROM public.by_page_groups t
  WHERE ('public.by_page_query'::regclass IS NOT NULL);
CREATE TABLE public.orders_2 (
    day integer,
    id integer,
    price integer
);
ALTER TABLE ONLY public.orders ATTACH PARTITION public.orders_2 FOR VALUES IN (2);
COPY public.by_day_history (day, prices, ids, aggregate_4, aggregate_5, count, wide, partition_name, partition_bounds, partition_oid, retained_at, history_id) FROM stdin;
1	U1UBDYABAQEACigCABICABICABICABICABICABICABICABICABICakoITrEAPk8=	U1UBBoAIAQEAAAAAAAAAJED//////////woHgAAAAAAAAAECBAYICgwOEBIUAAAAAAAAAPA/AHNp9gwy4ixH	10	10	10	f	public.orders_1	FOR VALUES IN (1)	18662	2026-12-24 21:21:29.536665+00	dbd4130d-8e03-4f3f-88f4-b5156995d115
\.
COPY public.by_day_parts (day, prices, ids, aggregate_4, aggregate_5, count, wide, leaf, state, stamp) FROM stdin;
\N	\N	\N	\N	\N	\N	\N	4865109532159561627	c	4515628333266038363
1	U1UBDYABAQEACigCABICABICABICABICABICABICABICABICABICakoITrEAPk8=	U1UBBoAIAQEAAAAAAAAAJED//////////woHgAAAAAAAAAECBAYICgwOEBIUAAAAAAAAAPA/AHNp9gwy4ixH	10	10	10	f	4865109532159561627	m	0
\N	\N	\N	\N	\N	\N	\N	4865109502094790548	c	-4292898603465248486
2	U1UBDYABAQEAChQCABICABICABICABICABICABICABICABICABICq0plMzSrIcc=	U1UBBoAIAQEAAAAAAAAAJED//////////woHgAAAAAAAAAEBAwUHCQsNDxETAAAAAAAAAPA/AGq3RnewUZNM	10	10	10	f	4865109502094790548	m	0
\N	\N	\N	\N	\N	\N	\N	0	h	-2111499346988491528
2	U1UBDYABAQEAAaQDAiCINAFHcubM	U1UBBoAIAQEAAAAAAAAA8D///////////wEHgAAAAAAAAAEVAAAAAAAAAPA/ADGu5DVUJeE8	1	1	1	f	4865109502094790548	p	0
2	U1UBDYABAQEAARQBf3HID+vaZr0=	U1UBBoAIAQEAAAAAAAAA8D///////////wEHgAAAAAAAAAEBAAAAAAAAAPA/ACLVWCnSnv3K	-1	-1	-1	f	4865109502094790548	r	0
\.
COPY public.by_page_parts (page, sum, hits, clients, count, wide, leaf, state, stamp) FROM stdin;
\N	\N	\N	\N	\N	\N	4865108621626494903	c	-264334659597775999
0	165	U1UBAwgBAQUAAAAUIAABBAYCBgIAAQIEAgQEAgIAAAQCAgYEAAACAgIEAgQEAAACAgAABAICAgQEc4rEXCv//fQ=	U1UBAoAIAQEAAAAAAAAAJEAKB4AAAAAAAAABAwYJDA8SFRgbHgAAAAAAAPA/AAEBmE9i/UOBdnA=	10	f	4865108621626494903	m	0
1	145	U1UBAwgBAQUAAAAUHgQAAQQEBAQAAAIEAgIAAAYCAgAABAICAgQCBAAAAgABBAQGBAICAgAAAgQI/8lW5tWfwfE=	U1UBAoAIAQEAAAAAAAAAJEAKB4AAAAAAAAABAQQHCg0QExYZHAAAAAAAAPA/AAEB/gMOyJ8V1o0=	10	f	4865108621626494903	m	0
2	155	U1UBAwgBAQUAAAAUHgIEBAQCAgAAAgAAAgYCAgQEAAEGAAAGBgAAAgAABAICAggCAAEEBAAAAgICBAIJcnmr/b21hA==	U1UBAoAIAQEAAAAAAAAAJEAKB4AAAAAAAAABAgUICw4RFBcaHQAAAAAAAPA/AAEBWY1wmOoKeCs=	10	f	4865108621626494903	m	0
\.
COPY public.orders_2 (day, id, price) FROM stdin;
2	3	30
2	5	50
2	7	70
2	9	90
2	11	110
2	13	130
2	15	150
2	17	170
2	19	190
2	21	210
\.
COPY public.summary_tracked (relation, statistics) FROM stdin;
18634	U1UBDIBADXB1YmxpYwB2aXNpdHMDGINEIWvKRqy08NLz0ZmDAwMEcGFnZQdzZWN0aW9uBmNsaWVudAENcHVibGljAHZpc2l0cx4AAAAAAQAeLQEBAweAAAAAAAAAAQABAgMEAgMEAgMEAgMEAgMEAgMEAgMEAgMEAgMEAgMEAi0BAQMHgAAAAAAAAAEAAQIDBAIDBAIDBAIDBAIDBAIDBAIDBAIDBAIDBAIDBAJIAQEeB4AAAAAAAAABAQIDBAUGBwgJCgsMDQ4PEBESExQVFhcYGRobHB0eAgMEBQYHCAkKCwwNDg8QERITFBUWFxgZGhscHR4fpPjWnpjdaaw=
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
ALTER TABLE ONLY public.by_day_history
    ADD CONSTRAINT by_day_history_pkey PRIMARY KEY (history_id);
CREATE INDEX by_day_history_day_idx ON public.by_day_history USING btree (day) WHERE (NOT wide);
CREATE INDEX by_day_history_partition_bounds_idx ON public.by_day_history USING btree (partition_bounds);
CREATE INDEX by_day_history_partition_oid_idx ON public.by_day_history USING btree (partition_oid);
CREATE INDEX by_day_parts_day_idx ON public.by_day_parts USING btree (day) WHERE (NOT wide);
CREATE INDEX by_day_parts_state_leaf_idx ON public.by_day_parts USING btree (state, leaf);
CREATE INDEX by_page_parts_page_idx ON public.by_page_parts USING btree (page) WHERE (NOT wide);
CREATE INDEX by_page_parts_state_leaf_idx ON public.by_page_parts USING btree (state, leaf);
CREATE TRIGGER summaries_1043156524817_rows AFTER INSERT OR DELETE OR UPDATE ON public.visits FOR EACH ROW WHEN (('public.by_page_query'::regclass IS NOT NULL)) EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.visits ENABLE ALWAYS TRIGGER summaries_1043156524817_rows;
CREATE TRIGGER summaries_154168810223_batch AFTER DELETE ON public.by_page_parts FOR EACH STATEMENT EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.by_page_parts ENABLE ALWAYS TRIGGER summaries_154168810223_batch;
CREATE TRIGGER summaries_261722121654_guard BEFORE INSERT OR DELETE OR UPDATE ON public.by_day_parts FOR EACH ROW EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.by_day_parts ENABLE ALWAYS TRIGGER summaries_261722121654_guard;
CREATE TRIGGER summaries_56255520123_rows AFTER INSERT OR DELETE OR UPDATE ON public.orders FOR EACH ROW WHEN (('public.by_day_query'::regclass IS NOT NULL)) EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.orders ENABLE ALWAYS TRIGGER summaries_56255520123_rows;
CREATE TRIGGER summaries_599118584450_guard BEFORE INSERT OR DELETE OR UPDATE ON public.by_page_parts FOR EACH ROW EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.by_page_parts ENABLE ALWAYS TRIGGER summaries_599118584450_guard;
CREATE TRIGGER summaries_623439629871_truncate AFTER TRUNCATE ON public.orders FOR EACH STATEMENT WHEN (('public.by_day'::regclass IS NOT NULL)) EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.orders ENABLE ALWAYS TRIGGER summaries_623439629871_truncate;
CREATE TRIGGER summaries_756077044616_truncate AFTER TRUNCATE ON public.visits FOR EACH STATEMENT WHEN (('public.by_page'::regclass IS NOT NULL)) EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.visits ENABLE ALWAYS TRIGGER summaries_756077044616_truncate;
CREATE TRIGGER summaries_756583605285_batch AFTER DELETE ON public.by_day_parts FOR EACH STATEMENT EXECUTE FUNCTION public.summary_table_change();
ALTER TABLE public.by_day_parts ENABLE ALWAYS TRIGGER summaries_756583605285_batch;
