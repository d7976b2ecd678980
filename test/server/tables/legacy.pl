# Summary tables of version 1.0 are right before the update, after it, and once a refresh has converted them.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server connection open_connection same_rows tables_read);

my $node = start_table_server('main', q{timezone = 'America/Lima'});
$node->safe_psql('postgres', 'CREATE ROLE keeper LOGIN CREATEDB; CREATE ROLE reader LOGIN');
local $ENV{PGUSER} = 'keeper';

# Of the summary tables in legacy.sql and in the release's own dump.
my %dumped = (
    by_day => 'SELECT day, count(*), distinct_counter_agg(item, 16) FROM calls GROUP BY day',
    subtracting => 'SELECT item, sum(price), count_min_agg(shop, 8) FILTER (WHERE price > 2) FROM sales WHERE item <> 3 GROUP BY item',
    overall => 'SELECT count(*), sum(price) FROM sales',
    odd_groups => 'SELECT grade, shop, shop AS again, 7 AS seven, count(*) FROM sales GROUP BY 1, 2, 3, 4',
    local_days => q{SELECT date_trunc('day', ts, 'Asia/Kolkata'), (ts AT TIME ZONE 'Asia/Kolkata')::date, }
      . q{extract(hour FROM ts AT TIME ZONE 'Asia/Kolkata'), count(*) FROM sales GROUP BY 1, 2, 3},
    by_page => 'SELECT page, count(*), sum(client), count_min_agg(client, 8), summary_total(range_sample_agg(client)) FROM visits GROUP BY 1');
my %reads = (by_page => 'SELECT page, count, sum, hits, summary_total(clients) FROM by_page');
my $granted_reads = 'SELECT sum(revenue) FROM subtracting; SELECT sum(n) FROM by_day';
my $fresh = 'SELECT shop, 1 AS one, avg(price) + 1 AS mean, max(price) AS most FROM sales WHERE item > 0 GROUP BY 1, 2 HAVING count(*) > 1';

# Item 5 has only NULL prices, and so a NULL sum.
my $round = 0;
sub write_rows {
    my ($sql) = @_;
    ++$round;
    $sql->(<<"SQL");
INSERT INTO sales SELECT timestamptz '2026-01-01 17:00Z' + i * interval '20 min', nullif('s' || i % 3, 's0'), i % 2, i % 6,
                         CASE WHEN i % 6 < 5 THEN i + $round END FROM generate_series(1, 40) i;
UPDATE sales SET price = price + 1 WHERE item = 1;
DELETE FROM sales WHERE price % 7 = $round % 7;
INSERT INTO calls SELECT i * i % 20, i + $round, 1 FROM generate_series(1, 50) i;
DELETE FROM calls_2 WHERE item % 5 = $round % 5;
INSERT INTO visits VALUES ($round, 0, 100);
DELETE FROM visits WHERE client = $round;
SQL
    return;
}

sub all_are_right {
    my ($database, $queries, $stage) = @_;
    my $sql = open_connection($node, $database);
    write_rows($sql);
    same_rows($sql, $reads{$_} // "TABLE $_", $queries->{$_}, "$stage: $_ reads right") for sort keys %{$queries};
    same_rows($sql, 'TABLE busy_days', 'SELECT day, count(*) FROM calls GROUP BY 1 HAVING count(*) > 5', "$stage: so does a view on one");
    my $granted = do { local $ENV{PGUSER} = 'reader'; $node->safe_psql($database, $granted_reads) };
    is($granted, $sql->('SELECT sum(price) FROM sales WHERE item <> 3; SELECT count(*) FROM calls'), "$stage: a grantee reads right");
    $sql->();
    return;
}

# All that a user can tell of the views, but for their definitions.
sub outline {
    my ($sql, @names) = @_;
    return $sql->(<<"SQL");
SELECT c.oid, relname, relowner, relacl, reloptions, attname, format_type(atttypid, atttypmod), attcollation, attacl
FROM pg_class c JOIN pg_attribute ON attrelid = c.oid WHERE relname = ANY ('{@{[ join ',', @names ]}}') ORDER BY relname, attnum
SQL
}

sub restored {
    my ($database, $before, @dumps) = @_;
    $node->safe_psql('postgres', "CREATE DATABASE $database");
    $node->safe_psql($database, $_) for $before, @dumps;
    return $database;
}

sub convert {
    my ($database, $queries, $name) = @_;
    my $sql = connection($node, $database);
    my @names = sort keys %{$queries};
    all_are_right($database, $queries, "$name, not converted");
    is($sql->(q{SELECT name FROM summary_tables WHERE reason LIKE '%version 1.0%' ORDER BY 1}), join("\n", @names),
        "$name: summary_tables says which are from 1.0");
    my $before = outline($sql, @names, 'busy_days');
    $sql->('SELECT summary_table_refresh(name) FROM summary_tables');
    is(tables_read($sql, @names), 0, "$name: a refresh converts and summarises each");
    is(outline($sql, @names, 'busy_days'), $before, "$name: they keep their columns, options and grants");
    is($sql->(q{SELECT tgname FROM pg_trigger WHERE tgfoid = 'summary_table_follow'::regproc}), '', "$name: no old trigger is left");
    is($sql->('SELECT matviewname FROM pg_matviews'), '', "$name: no materialized view is left");
    all_are_right($database, $queries, "$name, converted");
    return;
}

sub dump_of {
    my ($database) = @_;
    my ($dump) = run_command([ 'pg_dump', '--no-comments', $node->connstr($database) ]);
    return $dump;
}

my @dumps = map { slurp_file("test/$_.sql") } qw(server/tables/legacy golden/1.0/dump);
convert(restored('from_dump', '', @dumps), \%dumped, 'from a dump');

my $old = connection($node, restored('old', q{CREATE EXTENSION summaries VERSION '1.0'}, @dumps));
my %all = (%dumped, fresh => $fresh, backed => 'SELECT shop, distinct_sample_agg(item) FROM sales GROUP BY 1');
$old->("SELECT summary_table_create('backed', '$all{backed}')");
$old->("SELECT summary_table_create('fresh', '$fresh'); GRANT SELECT ON fresh TO reader");
all_are_right('old', \%all, 'before the update');
$old->(join '', map { "SELECT summary_table_refresh('$_');" } sort keys %all);
$old->('CREATE TABLE calls_3 PARTITION OF calls FOR VALUES FROM (20) TO (30); INSERT INTO calls_3 VALUES (25, 1, 1)');
all_are_right('old', \%all, 'before the update, refreshed');

my $objects = q{SELECT relname FROM pg_class WHERE relname ~ '^(overall|fresh)'
                UNION ALL SELECT DISTINCT tgname FROM pg_trigger WHERE pg_get_triggerdef(oid) ~ 'overall|fresh'};
my $drop = "BEGIN; SELECT summary_table_drop('overall'), summary_table_drop('fresh') \\gset\nDELETE FROM sales; $objects; ROLLBACK";
is($old->($drop), '', 'before the update: summary_table_drop leaves nothing of an old or a new one');

$old->('ALTER EXTENSION summaries UPDATE');
is($old->($drop), '', 'after the update: nor does it then');
convert('old', \%all, 'updated');
all_are_right(restored('again', '', dump_of('old')), \%all, 'converted, dumped and restored');

$node->stop;
done_testing();
