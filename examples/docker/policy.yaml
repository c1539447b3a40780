profiles: [ops]
ask: deny # nobody is there to approve
lock: all # a project's own policy can only be stricter
