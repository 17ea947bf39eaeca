// The map's last channel is ½ where the painting ends, and 1 where it is whole. Further in, it rises to this.

const WHOLLY_FINISHED = 2.2;
