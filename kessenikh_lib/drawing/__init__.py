"""Pictures. These modules import the physics, and the physics never imports them."""
