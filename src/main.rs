fn main(){is4::tmp()}
