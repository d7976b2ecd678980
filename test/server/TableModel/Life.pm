# One life of the model: a random source with a summary table or two, and the steps that two sessions
# take on it. They take turns, so a step is taken only if it need not wait for the other's locks.
package TableModel::Life;

use strict;
use warnings;
use Storable qw(dclone);
use TableModel::Changes;
use TableModel::Checks;
use TableModel::Definition;
use TableModel::Layout;
use TableModel::Random qw(between chance);
use TableModel::Steps;
use TableModel::Writes;

# `counts` is a hash that gathers what has been done.
sub new {
    my ($class, $sessions, $counts) = @_;
    return bless { sessions => [ @{$sessions} ], counts => $counts, definitions => [], summarised => {}, numbers => 0 }, $class;
}

sub session { my ($self) = @_; return $self->{sessions}[0] }
sub other { my ($self) = @_; return $self->{sessions}[1] }
sub layout { my ($self) = @_; return $self->{layout} }
sub definitions { my ($self) = @_; return @{ $self->{definitions} } }
sub retaining { my ($self) = @_; return grep { $_->retains } $self->definitions }
sub next_number { my ($self) = @_; return ++$self->{numbers} }
sub count { my ($self, $what) = @_; return ++$self->{counts}{$what} }
sub is_idle { my ($self) = @_; return !grep { $_->in_transaction } @{ $self->{sessions} } }

# Makes the source, with a few rows.
sub start {
    my ($self, $is_partitioned) = @_;
    $self->{layout} = TableModel::Layout->new($is_partitioned);
    $_->start_afresh for @{ $self->{sessions} };
    $self->session->run('DROP SCHEMA IF EXISTS model CASCADE', 'CREATE SCHEMA model', 'CREATE SEQUENCE model.ids',
        'CREATE FUNCTION model.bucket(n int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS $$ BEGIN RETURN n / 2; END $$');
    TableModel::Changes::create_source($self);
    TableModel::Writes::insert_many($self) for 1 .. between(0, 2);
    $self->session->run('CREATE INDEX ON model.source (n)') if chance(0.2);
    $self->session->run('SET summaries.maintenance = on') if chance(0.15);
    return;
}

# Makes a summary table. The arguments override what would be chosen for its definition.
sub follow {
    my ($self, %given) = @_;
    $given{retains} = 0 if !$self->layout->source->{is_partitioned};
    my $definition = TableModel::Definition->new('totals_' . $self->next_number, %given);
    push @{ $self->{definitions} }, $definition;
    $self->session->run($definition->creation);
    $self->note_summarised($definition);
    TableModel::Checks::compare_all($self, $self->session);
    return $definition;
}

sub step {
    my ($self) = @_;
    $self->switch_sessions if chance(0.12);
    $self->count(TableModel::Steps::take_any($self));
    my $other = $self->other;
    $other->mark('is_behind') if $other->keeps_snapshot;
    TableModel::Checks::compare_all($self, $self->session);
    TableModel::Checks::compare_all($self, $other)
      if chance(0.1) && !$self->session->noted('is_exclusive') && ($other->noted('has_locks') || !$other->in_transaction);
    return;
}

sub finish {
    my ($self) = @_;
    $_->end('COMMIT') for grep { $_->in_transaction } @{ $self->{sessions} };
    TableModel::Checks::compare_all($self, $_) for @{ $self->{sessions} };
    TableModel::Checks::verify($self, $self->session, $_) for $self->definitions;
    return;
}

sub switch_sessions {
    my ($self) = @_;
    @{ $self->{sessions} } = reverse @{ $self->{sessions} } if !$self->session->noted('is_exclusive');
    return;
}

# Whether a read has had no reason to use the source since the summary table was made or refreshed.
sub is_summarised { my ($self, $definition) = @_; return $self->{summarised}{ $definition->name } }
sub note_summarised { my ($self, $definition) = @_; return $self->{summarised}{ $definition->name } = 1 }

# A step calls one of the next three first, and is not taken if that says no.

# To update or delete. A change that the snapshot missed may have touched this session's rows.
sub start_changing_rows {
    my ($self) = @_;
    return 0 if $self->session->noted('missed_change');
    delete $self->{summarised}{ $_->name } for grep { !$_->subtracts } $self->definitions;
    return 1;
}

# To change the structure.
sub start_change {
    my ($self) = @_;
    my ($session, $other) = @{ $self->{sessions} };
    return 0 if $other->noted('has_locks');
    if ($session->in_transaction) {
        my $before = dclone($self->layout);
        $session->on_rollback(sub { $self->{layout} = dclone($before) });
    }
    $session->mark('is_exclusive');
    $other->mark('missed_change') if $other->keeps_snapshot;
    $self->{summarised} = {};
    return 1;
}

# To add or remove a partition or history. The model must see all rows for that. And under an older
# snapshot, the plain query would find a dropped partition's rows neither there nor in the shadow.
sub start_moving_rows {
    my ($self) = @_;
    return 0 if $self->session->noted('is_behind') || ($self->retaining && $self->other->keeps_snapshot);
    return $self->start_change;
}

1;
