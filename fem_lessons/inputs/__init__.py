"""What a learner lists: supports, loads, masses, hinges, materials and properties, and the directions they act in."""
