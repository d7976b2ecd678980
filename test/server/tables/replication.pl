# Summary tables on a logical subscriber follow the rows that arrive there.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server open_connection tables_read wait_until);

my $publisher = start_table_server('publisher', 'wal_level = logical');
# It has slots for all three subscriptions, their first copies, and a worker for each summary table.
my $subscriber = start_table_server('subscriber', 'max_logical_replication_workers = 10', 'max_worker_processes = 30',
    'wal_retrieve_retry_interval = 10ms');

my %aggregates = (linear => 'sum(amount) AS total, count_min_agg(amount, 8) AS s', extreme => 'max(amount) AS most');
my %queries;
for my $source (qw(plain parted)) {
    $queries{"${source}_$_"} = "SELECT id % 5 AS grp, count(*) AS n, $aggregates{$_} FROM $source GROUP BY 1" for keys %aggregates;
}
my @names = sort keys %queries;

my $sources = <<'SQL';
CREATE EXTENSION summaries;
CREATE TABLE marks (mark serial);
CREATE TABLE plain (id int PRIMARY KEY, amount int);
CREATE TABLE parted (LIKE plain INCLUDING ALL) PARTITION BY RANGE (id);
CREATE TABLE parted_low PARTITION OF parted FOR VALUES FROM (0) TO (100);
CREATE TABLE parted_high (amount int, id int NOT NULL);
ALTER TABLE parted ATTACH PARTITION parted_high FOR VALUES FROM (100) TO (1000);
SQL
my $summaries = join '', map { "SELECT summary_table_create('$_', '$queries{$_}');" } @names;
my $retaining = qq{SELECT summary_table_create('kept', '$queries{parted_linear}', 'retain=on');};

sub on_both_sources {
    my ($statements) = @_;
    return join ';', map { $statements =~ s/\{T\}/$_/gr } qw(plain parted);
}

my @changes = (
    [ inserts => 'INSERT INTO {T} SELECT i, i FROM generate_series(201, 230) i' ],
    [ updates => 'UPDATE {T} SET amount = amount - 150 WHERE id % 3 = 0' ],
    [ 'moves between partitions' => 'UPDATE {T} SET id = id + 501 WHERE id % 7 = 0' ],
    [ deletes => 'DELETE FROM {T} WHERE id % 4 = 1 OR amount > 220' ],
    [ 'a truncation' => 'BEGIN; TRUNCATE {T}; INSERT INTO {T} SELECT i, -i FROM generate_series(90, 110) i; COMMIT' ]);

# Transactions arrive in order, so all have once a mark has.
sub catch_up {
    my ($there, $here) = @_;
    my $mark = $there->('INSERT INTO marks DEFAULT VALUES RETURNING mark');
    my $deadline = time + $PostgreSQL::Test::Utils::timeout_default;
    until ($here->("SELECT pg_sleep(0.01) \\gset\nSELECT count(*) FROM marks WHERE mark = $mark")) {
        die "the subscriber does not catch up\n" if time > $deadline;
    }
    return;
}

# The truth is the query on the publisher.
sub all_are_right {
    my ($there, $here, $claim) = @_;
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    return is($here->(join ';', map { "TABLE $_ ORDER BY 1" } @names),
        $there->(join ';', map { "$queries{$_} ORDER BY 1" } @names), $claim);
}

my %publications = (
    by_leaf => 'FOR TABLE marks, plain, parted',
    by_root => 'FOR TABLE marks, plain, parted WITH (publish_via_partition_root)',
    everything => 'FOR ALL TABLES');
for my $database (sort keys %publications) {
    $_->safe_psql('postgres', "CREATE DATABASE $database") for $publisher, $subscriber;
    my ($there, $here) = map { open_connection($_, $database) } $publisher, $subscriber;
    $_->('SET client_min_messages = warning') for $there, $here;
    $here->($sources . $summaries . $retaining);
    $there->($sources . ($database eq 'everything' ? $summaries . $retaining : '')
          . on_both_sources('INSERT INTO {T} SELECT i, i FROM generate_series(1, 200) i')
          . "; CREATE PUBLICATION feed $publications{$database}");
    $here->("CREATE SUBSCRIPTION $database CONNECTION '@{[ $publisher->connstr ]} dbname=$database' PUBLICATION feed");
    wait_until($subscriber, $database, q{SELECT bool_and(srsubstate IN ('r', 's')) FROM pg_subscription_rel});

    all_are_right($there, $here, "$database: the first copy counts");
    is(tables_read($here, @names), 0, "$database: it is in the stored rows");
    for my $change (@changes) {
        my ($what, $statements) = @{$change};
        $there->(on_both_sources($statements));
        $there->('SELECT summary_table_refresh(name) FROM summary_tables') if $database eq 'everything';
        catch_up($there, $here);
        all_are_right($there, $here, "$database: they follow $what");
        is(tables_read($here, qw(plain_linear parted_linear)), 0, "$database: $what reach the stored rows")
          if $what ne 'a truncation';
    }

    if ($database eq 'everything') {
        my $before = $there->("$queries{parted_linear} ORDER BY 1");
        $there->('DROP TABLE parted_low; SELECT summary_table_refresh(name) FROM summary_tables');
        catch_up($there, $here);
        is($here->('TABLE kept ORDER BY 1'), $before, "the publisher's history is not added to the subscriber's rows");
        $here->('DROP TABLE parted_low');
        is($here->('TABLE kept ORDER BY 1'), $before, 'the subscriber retains its own');
        $there->('DELETE FROM kept_history; INSERT INTO parted VALUES (900, 1)');
        catch_up($there, $here);
        all_are_right($there, $here, 'replication goes on after the publisher has deleted its history');
    }
    $here->('SELECT summary_table_refresh(name) FROM summary_tables');
    all_are_right($there, $here, "$database: a refresh changes nothing");
    $_->() for $there, $here;
}

# PostgreSQL 17.10 and 18.6 give this for any AFTER trigger on a partition to which a subscriber routes a row.
my $servers_own = qr/resource was not closed: relation "parted_(?:low|high)"/;
for my $node ($subscriber, $publisher) {
    my @complaints = grep { /\b(?:WARNING|ERROR|PANIC):/ && !/$servers_own/ } split /^/, slurp_file($node->logfile);
    is(join('', @complaints), '', 'the ' . $node->name . ' logs no warning or error');
}

$_->stop for $subscriber, $publisher;
done_testing();
