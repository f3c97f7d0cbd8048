/* Stirs until the spoon stands up. */
int stir(struct kettle *k)
{
	while (!receive_signal(k->spoon))
		turn(k, CLOCKWISE);
	return recieve_signal(k->lid);
}
