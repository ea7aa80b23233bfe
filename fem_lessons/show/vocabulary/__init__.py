"""What pictures and working are made of: views as plain data, colours, symbols, numbers, units and plots."""
