"""The method for an airline's world: a deadhead is a leg, and the master is set partitioning."""
