# The columns of the model's source, and random values for them. There are few of each, so that rows
# often share a group.
package TableModel::Rows;

use strict;
use warnings;
use Digest::MD5 qw(md5_hex);
use Exporter 'import';
use List::Util qw(pairkeys);
use TableModel::Random qw(between chance pick);

our @EXPORT_OK = qw(@ALL_COLUMNS @GIVEN_COLUMNS @DATA_COLUMNS column_definitions random_literal
  row_as_sql row_for_copy);

# The source is partitioned by `day`, and some partitions again by `side`. `writer` is the session
# that may change the row while a transaction is open.
my @TYPES = (
    id     => q{int NOT NULL DEFAULT nextval('model.ids')},
    day    => 'int NOT NULL',
    side   => 'int NOT NULL',
    writer => 'int NOT NULL',
    ts     => 'timestamptz',
    label  => 'text',
    flag   => 'bool',
    n      => 'int',
    big    => 'bigint',
    price  => 'numeric(8, 2)',
    amount => 'numeric',
    ratio  => 'float8',
    blob   => 'bytea',
    total  => 'int GENERATED ALWAYS AS (2 * n + side) STORED',
);
my %TYPE_OF = @TYPES;

our @ALL_COLUMNS   = pairkeys @TYPES;
our @DATA_COLUMNS  = qw(ts label flag n big price amount ratio blob);
our @GIVEN_COLUMNS = (qw(day side writer), @DATA_COLUMNS);

# As long_text() in setup.sql.
my $LONG_TEXT = join '', map { md5_hex($_) } 1 .. 100;

my %VALUE_OF = (
    ts     => sub { sprintf '2026-03-%02d %02d:40+00', between(7, 9), pick(0, 6, 19, 23) },
    label  => sub { chance(0.04) ? $LONG_TEXT . between(1, 2) : pick('a', 'A', 'b', 'b c', '') },
    flag   => sub { pick('t', 'f') },
    n      => sub { between(-3, 6) },
    big    => sub { pick(0, 7, -7, '9000000000000000000', '-9000000000000000000') },
    price  => sub { pick('0', '1.5', '-1.5', '19.99') },
    amount => sub { chance(0.04) ? pick('NaN', 'Infinity', '-Infinity') : pick('1', '1.0', '-2.125', '1e12') },
    ratio  => sub { between(-8, 8) / 4 },    # sums of these are exact in any order
    blob   => sub { pick('\x', '\x00ff', '\x41') },
);

sub column_definitions {
    my @columns = @_;
    return map { "$_ $TYPE_OF{$_}" } @columns;
}

sub random_value {
    my ($column) = @_;
    return chance(0.15) ? undef : $VALUE_OF{$column}->();
}

sub random_literal {
    my ($column) = @_;
    my $value = random_value($column);
    return "NULL::$TYPE_OF{$column}" if !defined $value;
    return $value =~ /^$LONG_TEXT(\d)/o ? "public.long_text($1)" : "'$value'::$TYPE_OF{$column}";
}

# Both give @GIVEN_COLUMNS. A cell is a day and a side.
sub row_as_sql {
    my ($cell, $writer) = @_;
    return join ', ', @{$cell}, $writer, map { random_literal($_) } @DATA_COLUMNS;
}

sub row_for_copy {
    my ($cell, $writer) = @_;
    return join "\t", @{$cell}, $writer,
      map { defined $_ ? s/\\/\\\\/gr : '\N' } map { random_value($_) } @DATA_COLUMNS;
}

1;
