"""A model as one web page: its equations in JavaScript, a solver, and sliders."""
