"""What a fit predicts, with the band that its uncertainty allows."""
