// The map's last channel is ½ where the painting ends, and 1 where it is whole. It goes on rising to this value, further in.

const WHOLLY_FINISHED = 2.2;
