# With retain=on, each row counts once while other sessions drop, detach and attach its partition.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server connection same_rows start_program wait_until);

# With no worker, only these sessions take locks.
my $node = start_table_server('main', 'summaries.maintenance = off');
my $sql = connection($node, 'postgres');
$sql->('CREATE EXTENSION summaries');
my ($one, $two) = map { $node->background_psql('postgres') } 1 .. 2;
$_->query_safe(q{SET lock_timeout = '10s'}) for $one, $two;

my $aggregates = 'day, count(*) AS n, sum(amount) AS total, max(amount) AS most';
my $detach = 'ALTER TABLE events DETACH PARTITION events_1';
my $attach = 'ALTER TABLE events ATTACH PARTITION events_1 FOR VALUES FROM (0) TO (10)';

# `shadow` keeps every row.
sub insert {
    my ($day) = @_;
    return "WITH added AS (INSERT INTO events VALUES ($day, 1000 + $day) RETURNING *) INSERT INTO shadow TABLE added";
}

sub is_right {
    my ($where, $claim) = @_;
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    return same_rows($where, 'TABLE by_day', "SELECT $aggregates FROM shadow GROUP BY 1", $claim);
}

# What is done to the partition before it goes.
my %states = (
    compacted => '',
    stale => 'DELETE FROM events WHERE amount > 90; DELETE FROM shadow WHERE amount > 90',
    uncovered => 'VACUUM FULL events');

sub set_up {
    my ($state) = @_;
    $two->query_safe(<<"SQL");
SET client_min_messages = warning;
SELECT summary_table_drop(name) FROM summary_tables;
DROP TABLE IF EXISTS events, events_1, shadow;
CREATE TABLE shadow AS SELECT i % 20 AS day, i AS amount FROM generate_series(1, 100) i;
CREATE TABLE events (LIKE shadow) PARTITION BY RANGE (day);
CREATE TABLE events_1 PARTITION OF events FOR VALUES FROM (0) TO (10);
CREATE TABLE events_2 PARTITION OF events FOR VALUES FROM (10) TO (20);
INSERT INTO events TABLE shadow;
SELECT summary_table_create('by_day', 'SELECT $aggregates FROM events GROUP BY 1', 'retain=on');
$states{$state};
SQL
    return;
}

sub start_waiting {
    my ($statement) = @_;
    my $end = start_program([ 'psql', '-XAtq', '--command', $statement, $node->connstr('postgres') ]);
    wait_until($node, 'postgres', 'SELECT count(*) > 0 FROM pg_locks WHERE NOT granted');
    return $end;
}

for my $state (sort keys %states) {
    for my $ending (qw(finished cancelled)) {
        my $name = "$state, DETACH CONCURRENTLY, $ending";
        set_up($state);
        $one->query_safe('BEGIN;' . insert(1));
        my $end_of_detach = start_waiting("$detach CONCURRENTLY");
        $two->query_safe(insert(11));
        is_right($two, "$name: writers and readers pass while it waits");
        is_right($one, "$name: the writer that it waits for reads right");
        if ($ending eq 'cancelled') {
            $sql->('SELECT pg_cancel_backend(pid) FROM pg_locks WHERE NOT granted');
            like(($end_of_detach->())[1], qr/canceling statement/, "$name: it stops halfway");
            $one->query_safe('COMMIT');
            is_right($two, "$name: a partition that is half detached counts");
            # The other states are left as they are for FINALIZE.
            $sql->(q{SELECT summary_table_refresh('by_day', rebuild => true)}) if $state eq 'stale';
            is_right($sql, "$name: also in a new session");
            $sql->("$detach FINALIZE");
        } else {
            $one->query_safe('COMMIT');
            is(($end_of_detach->())[1], '', "$name: it ends with no message");
        }
        is_right($two, "$name: the partition's rows count once");
        same_rows($sql, 'SELECT day, n FROM by_day_history', 'SELECT day, count(*) FROM events_1 GROUP BY 1',
            "$name: the history has them all");
        $sql->($attach);
        is_right($two, "$name: they count once when it is back");
    }

    # The snapshot comes from a query that locks none of the tables.
    my $snapshot = 'BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1';
    my %moves = (
        'a drop' => [ '', 'DROP TABLE events_1' ],
        'a detach' => [ '', $detach ],
        'a return' => [ $detach, $attach ],
        'a detach and a return' => [ '', "$detach; $attach" ]);
    for my $move (sort keys %moves) {
        my ($before, $after) = @{ $moves{$move} };
        set_up($state);
        $two->query_safe($before);
        $one->query_safe("TABLE by_day; $snapshot");
        $two->query_safe(join ';', insert(12), $after, q{SELECT summary_table_refresh('by_day')});
        is_right($one, "$state: a snapshot older than $move reads right");
        $one->query_safe('COMMIT');
        is_right($one, "$state: and so does the next after $move");
    }

    set_up($state);
    $one->query_safe('BEGIN;' . insert(2));
    my $end_of_drop = start_waiting('DROP TABLE events_1');
    $one->query_safe('COMMIT');
    $end_of_drop->();
    is_right($two, "$state: a drop retains the rows of a writer that it waited for");

    set_up($state);
    $one->query_safe($snapshot);
    $two->query_safe(insert(3));
    $one->query_safe('DROP TABLE events_1; COMMIT');
    is_right($two, "$state: a drop retains rows that are newer than its snapshot");
}

# Each statement waits for the first session, which then does the rest and commits.
my $reload = 'TRUNCATE events_2; INSERT INTO events SELECT * FROM shadow WHERE day >= 10';
my $swap = 'ALTER TABLE events_1 RENAME TO events_0; ALTER TABLE events_2 RENAME TO events_1';
my $total = 'SELECT sum(n) - (SELECT count(*) FROM shadow) FROM by_day';
for my $race (
    [ 'a drop that waits for a return', $detach, $attach, 'DROP TABLE events_1', '', '' ],
    [ 'a drop that waits for a rename', '', 'LOCK events', 'DROP TABLE events_1', $swap, '' ],
    [ 'a read that waits for a reload', '', 'LOCK events', $total, $reload, "0\n" ],
    [ 'a read that waits for one partition', '', 'LOCK events_2', $total, $reload, "0\n" ]) {
    my ($name, $before, $first, $statement, $rest, $output) = @$race;
    set_up('stale');
    $two->query_safe($before);
    $one->query_safe("BEGIN; $first");
    my $end = start_waiting($statement);
    $one->query_safe("$rest; COMMIT");
    is(join('', $end->()), $output, "$name gives the right answer");
    is_right($two, "$name leaves every row counted once");
}

set_up('compacted');
$two->query_safe('ALTER TABLE events_2 SET UNLOGGED');
$one->query_safe('BEGIN;' . insert(1));
$two->query_safe(q{SELECT summary_table_refresh('by_day')});
is_right($one, 'an unlogged partition does not make a refresh wait for writers');
$one->query_safe('COMMIT');

set_up('compacted');
$one->query_safe('BEGIN; LOCK events IN ROW EXCLUSIVE MODE');
my $end_of_removal = start_waiting(q{SELECT summary_table_drop('by_day')});
$one->query_safe(insert(1) . '; COMMIT');
is(($end_of_removal->())[1], '', 'summary_table_drop does not deadlock with a writer');

set_up('compacted');
$two->query_safe('DROP TABLE events_1');
$one->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
$two->query_safe('DROP TABLE events_2');
$one->query_safe(q{SELECT summary_table_refresh('by_day')});
is_right($one, 'a refresh under an old snapshot hides no new history');
$one->query_safe('COMMIT');

set_up('compacted');
$two->query_safe(<<'SQL' . insert(21));
CREATE TABLE events_3 PARTITION OF events FOR VALUES FROM (20) TO (30) PARTITION BY LIST (day);
CREATE TABLE events_21 PARTITION OF events_3 FOR VALUES IN (21);
SQL
$one->query_safe('BEGIN;' . insert(21));
my $end_of_branch = start_waiting('ALTER TABLE events DETACH PARTITION events_3 CONCURRENTLY');
$one->query_safe(<<'SQL');
CREATE TABLE events_22 PARTITION OF events_3 FOR VALUES IN (22);
INSERT INTO events_22 VALUES (22, 1);
INSERT INTO shadow VALUES (22, 1);
COMMIT
SQL
$end_of_branch->();
is_right($two, 'a leaf that is made while its parent is being detached is retained');
$two->query_safe('ALTER TABLE events ATTACH PARTITION events_3 FOR VALUES FROM (20) TO (30)');
is_right($two, 'and comes back with it');

$two->query_safe('UPDATE events SET amount = 2 WHERE day = 22; UPDATE shadow SET amount = 2 WHERE day = 22');
$one->query_safe('BEGIN; LOCK ONLY events_3');
my $end_of_read = start_waiting($total);
$one->query_safe('DROP TABLE events_22; COMMIT');
is(join('', $end_of_read->()), "0\n", 'a read does not deadlock with the drop of a partition of a partition');

$_->quit for $one, $two;
$node->stop;
done_testing();
